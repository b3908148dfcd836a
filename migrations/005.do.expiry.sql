-- Once older rows have expired, the log starts from a base. This is the base's first line; the columns repeat what it says.
create table log_base (
  one         boolean primary key default true check (one),
  position    bigint not null, -- of the last row that has expired
  hash        text collate "C" not null, -- of that row
  since       bigint not null, -- the log has every row from this time on
  incarnation bigint not null, -- the time of row 1
  line        text not null
);

-- The other lines, which follow in the order of their keys: one for each open call, call identifier and stream.
create table log_base_lines (
  key  text collate "C" primary key,
  line text not null
);

call share_with_log_readers('log_base');
call share_with_log_readers('log_base_lines');

create trigger append_only before update or delete or truncate on log_base
  for each statement execute function refuse_change();
create trigger append_only before update or delete or truncate on log_base_lines
  for each statement execute function refuse_change();

-- Where an expiry gathers the lines that it will change. A line that is null is left out of the next base.
create unlogged table log_base_changes (
  key     text collate "C" primary key,
  line    text,
  dormant boolean not null -- the stream is to be left out, unless it has later rows
);

-- The owner may put an age here. No other role can then expire younger rows.
create table log_keep_at_least (
  one boolean primary key default true check (one),
  age interval not null
);

-- The only way to delete rows, for a role that does not own them. It takes the oldest, and only as many as the
-- LogExpired event in row `event` says. `remainder` is what is left of a block that the cut goes through.
create function expire_rows(event bigint, base log_base, remainder log_blocks) returns void
language plpgsql security definer as $$
declare
  said json := (select body::json -> 'event' from log where position = event and subscriber = 'network');
  -- Of a block, only the time of its first row is known here.
  last_at bigint := coalesce(
    (select at from log where position = base.position),
    (select first_at from log_blocks where last >= base.position order by last limit 1));
begin
  if (said ->> 'type' = 'LogExpired' and (said ->> 'upTo')::bigint = base.position and said ->> 'hashThen' = base.hash
      and base.position < event and base.position > coalesce((select position from log_base), 0)) is not true then
    raise exception 'Row % does not say that the rows up to % expire', event, base.position using errcode = 'restrict_violation';
  end if;
  if not pg_has_role(session_user, current_user, 'usage') and exists (
      select from log_keep_at_least where to_timestamp(greatest(last_at, base.since) / 1000.0) > now() - age) then
    raise exception 'log_keep_at_least does not let this role delete rows so young' using errcode = 'insufficient_privilege';
  end if;

  perform set_config('swmi.moving_rows', 'on', true);
  delete from log where position <= base.position;
  delete from log_blocks where last <= base.position;
  update log_blocks set (first, first_at, previous, size, checksum, keys, configured, rows) = (base.position + 1,
      remainder.first_at, base.hash, remainder.size, remainder.checksum, remainder.keys, remainder.configured, remainder.rows)
    where last = (select min(last) from log_blocks) and first <= base.position;
  delete from log_base;
  insert into log_base select base.*;
  delete from log_base_lines where key = any(array(select key from log_base_changes where line is null or dormant));
  insert into log_base_lines select key, line from log_base_changes where line is not null and not dormant
    on conflict (key) do update set line = excluded.line;
  delete from log_base_changes;
  perform set_config('swmi.moving_rows', 'off', true);
end $$;

revoke all on function expire_rows from public;

-- With its temporary tables last, a caller cannot put one of their own in the place of a table.
do $$ begin execute format('alter function expire_rows set search_path = %I, pg_temp', current_schema()); end $$;
