-- A standby cannot write the log. It leaves the record of a download here, and the writer moves it into the log.
create table takings (
  id    bigint generated always as identity primary key,
  event text not null
);

-- Open to exactly those who may write the log, so that a node's role needs no further grant.
alter table takings enable row level security;
create policy as_the_log on takings using (has_table_privilege('log'::regclass, 'insert'));
grant select, insert, delete on takings to public;
