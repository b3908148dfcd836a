-- Older rows of the log, compressed. A row is either in `log` or in one block, and the last row is always in `log`.
create table log_blocks (
  first      bigint not null,
  last       bigint primary key,
  first_at   bigint not null,
  previous   text collate "C" not null, -- the hash that row `first` is chained to
  hash       text collate "C" not null, -- of row `last`; those between follow from the text
  size       integer not null, -- of the text, in bytes
  checksum   bigint not null, -- CRC-32 of the text, since Brotli has none
  keys       bigint[] not null, -- digests of the streams and stations that have rows here
  configured text[], -- a copy of each NetworkConfigured row, so that a node starts without unpacking any block
  rows       bytea not null -- the bodies, one a line, in Brotli
);

alter table log_blocks alter rows set storage external;
create index log_blocks_by_key on log_blocks using gin (keys) with (fastupdate = off);
create index log_blocks_by_time on log_blocks (first_at, last);
create index log_blocks_configured on log_blocks (last) where configured is not null;

-- It is stable, so a view tests it once, before it reads any row.
create function may_read(log regclass) returns boolean language plpgsql stable as $$
begin
  if has_table_privilege(log, 'select') then return true; end if;
  raise exception 'permission denied for table %', log using errcode = 'insufficient_privilege';
end $$;

-- Makes the view `readable_NAME`, through which whoever may read `log` may read that table. So the rights that were
-- granted on `log` go on covering the whole log.
create procedure share_with_log_readers(name text) language plpgsql as $$
begin
  execute format('create view %I as select * from %I where may_read(''log'')', 'readable_' || name, name);
  execute format('grant select on %I to public', 'readable_' || name);
end $$;

call share_with_log_readers('log_blocks');

-- The setting gives no right: only the owner may delete at all. It keeps the owner from doing so by mistake.
create or replace function refuse_change() returns trigger language plpgsql as $$
begin
  if tg_op <> 'TRUNCATE' and current_setting('swmi.moving_rows', true) = 'on' then return null; end if;
  raise exception 'The log is append-only: % is refused', tg_op using errcode = 'restrict_violation';
end $$;

create trigger append_only before update or delete or truncate on log_blocks
  for each statement execute function refuse_change();

-- Deletes the rows of a new block, with the owner's rights.
create function drop_packed_rows() returns trigger language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
  fits boolean;
  dropped bigint;
begin
  execute format(
    'select coalesce(
         (select last = $1 - 1 and hash = $3 from %1$I.log_blocks where last <> $2 order by last desc limit 1),
         not exists (select from %1$I.log where position < $1))
       and exists (select from %1$I.log where position = $2 and hash = $4)
       and exists (select from %1$I.log where position = $2 + 1)', tg_table_schema)
    into fits using new.first, new.last, new.previous, new.hash;
  perform set_config('swmi.moving_rows', 'on', true);
  execute format('delete from %I.log where position between $1 and $2', tg_table_schema) using new.first, new.last;
  get diagnostics dropped = row_count;
  perform set_config('swmi.moving_rows', 'off', true);
  if not fits or dropped <> new.last - new.first + 1 then
    raise exception 'Rows % to % are not the next to be packed', new.first, new.last using errcode = 'restrict_violation';
  end if;
  return null;
end $$;

revoke all on function drop_packed_rows from public;

-- At the commit, so that the packer can first read the block back.
create constraint trigger drop_packed_rows after insert on log_blocks deferrable initially deferred
  for each row execute function drop_packed_rows();
