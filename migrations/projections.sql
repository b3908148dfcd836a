-- All that follows from the log. This file is no numbered migration: a rebuild runs it in a new schema, fills the
-- tables and renames the schema to `projections`. When its statements change, the next writer rebuilds.
-- Times are milliseconds since 1970.

-- One row: the last position that the tables reflect, and the digest of this file.
-- A long snapshot, such as pg_dump's, keeps every version of the row. The key limits how many of them a commit reads,
-- and changes seldom, so that most commits add nothing to the index.
create table progress (
  position bigint not null,
  layout   text not null,
  stretch  bigint generated always as (position / 512) stored primary key
) with (fillfactor = 10);

-- What changes seldom. A subscriber who was withdrawn, or a visitor who has left, is not here.
create table subscribers (
  subscriber   text collate "C" primary key,
  subscription json,
  area         integer,
  visiting     text collate "C",
  max_held     integer, -- null: the network's default
  peak         integer not null
) with (fillfactor = 90);

create index subscribers_by_area on subscribers (area, subscriber) where area is not null;
create index subscribers_visiting on subscribers (subscriber) where visiting is not null;
create index subscribers_by_msisdn on subscribers ((subscription ->> 'msisdn')) where subscription ->> 'msisdn' is not null;

-- What changes with every hold, for those subscribers only who have a call or a timer. It stays small enough to scan,
-- and without a second index an update touches one page.
create table activity (
  subscriber        text collate "C" primary key,
  area              integer,
  held              integer not null,
  held_since        bigint, -- of the call held longest
  channels          integer not null,
  deadline          bigint, -- of the next timer
  awaits_identifier boolean not null,
  -- JSON, as text: for the type `json`, PostgreSQL would parse each on every write.
  calls             text not null,
  transits          text not null,
  timers            text not null
) with (fillfactor = 50);
comment on column activity.channels is 'A radio takes one for an active call, and a handset one for all its connected calls';

-- Every call identifier that was ever given out, as of its last change. A free one has no subscriber.
create table identifiers (
  area       integer,
  identifier integer,
  subscriber text collate "C",
  call       text collate "C",
  position   bigint not null,
  at         bigint not null,
  primary key (area, identifier)
) with (fillfactor = 70);

create table identifier_history (
  area       integer,
  identifier integer,
  at         bigint,
  position   bigint,
  taken      boolean, -- false: freed
  subscriber text collate "C" not null,
  call       text collate "C" not null,
  primary key (area, identifier, position, taken)
);

create index identifier_history_by_position on identifier_history (position);

-- The same for packed rows: one row for each block, by its last position. PostgreSQL compresses it.
create table identifier_history_packed (
  last    bigint primary key,
  keys    text[] collate "C" not null, -- AREA/IDENTIFIER
  entries json not null
);

create index identifier_history_by_key on identifier_history_packed using gin (keys) with (fastupdate = off);

-- Where a call `began` and `ended` in a subscriber's stream, where it was `cleared` if that came before its end, and
-- each row outside those bounds that `named` it.
create table call_marks (
  call       text collate "C",
  position   bigint,
  at         bigint not null,
  subscriber text collate "C" not null,
  mark       text not null,
  primary key (call, position)
);

create index call_marks_by_position on call_marks (position);

create table call_marks_packed (
  last    bigint primary key,
  keys    text[] collate "C" not null, -- the calls, and the subscribers for whom one began
  entries json not null
);

create index call_marks_by_key on call_marks_packed using gin (keys) with (fastupdate = off);

-- A call that was open when its first rows expired keeps its marks. This is what their rows said, as JSON.
create table expired_marks (
  position bigint primary key,
  said     text not null
);

create table snapshots (
  subscriber    text collate "C",
  position      bigint,
  state_version integer not null,
  snapshot      text not null,
  primary key (subscriber, position)
);

-- The last number on each link: a `station`'s uplink, or a message `received` from a peer or `sent` to it.
-- The link `expired` has the position that the last LogExpired named.
create table cursors (
  link        text collate "C",
  name        text collate "C",
  incarnation bigint,
  seq         bigint not null,
  sent_at     bigint, -- of a message received, by the peer's log
  position    bigint not null,
  at          bigint not null,
  primary key (link, name)
) with (fillfactor = 30);

-- What is known of restores, this network's and its peers': the latest event of each kind, for each station or peer.
create table lineage (
  key  text collate "C" primary key,
  mark text not null -- JSON
);

-- The row that holds each message for a peer. Of a packed block's messages, only the first is listed.
create table outbox (
  peer     text collate "C",
  seq      bigint,
  position bigint not null,
  primary key (peer, seq)
);

create index outbox_by_position on outbox (position);

-- The rows that parked a peer's message, until it is retried with success or discarded.
create table parked (
  position bigint primary key,
  at       bigint not null
);

-- The blocks of 256 positions in which a station has a downlink, each by its first position. Packed rows are left out.
create table downlink_blocks (
  station text collate "C",
  block   bigint,
  primary key (station, block)
);

create index downlink_blocks_by_position on downlink_blocks (block);

-- Events by minute, type and reason ('' for none), and the positions between which they lie.
create table event_counts (
  minute         bigint,
  type           text collate "C",
  reason         text collate "C",
  count          bigint not null,
  first_position bigint not null,
  last_position  bigint not null,
  primary key (type, minute, reason)
) with (fillfactor = 70);

create index event_counts_by_minute on event_counts (minute);

-- The most calls held and active at once, in each minute, hour and day in which their number changed.
create table load (
  at          bigint,
  step        integer, -- its length
  area        integer, -- -1: the whole network
  held        integer not null, -- as the step began, and so in the quiet steps before it
  active      integer not null,
  peak_held   integer not null,
  peak_active integer not null,
  primary key (step, area, at)
);

-- The calls that were here just before the first row of each hour. A search for the calls of a period starts from it.
create table standing_calls (
  position bigint primary key,
  calls    text -- their names, with spaces between
);
