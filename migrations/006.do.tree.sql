-- The Merkle tree over the log (RFC 9162). It follows from the rows, and `swmi audit rebuild-tree` makes it again.

-- One row for every 64 of the log. The nodes below those 64 are worked out again when a proof needs them.
create table log_tree (
  size   bigint primary key,
  hash   bytea not null, -- the chain's, at that position
  secret bytea not null, -- what the next row's salt is made from
  nodes  bytea not null -- the roots of the last 64, 128, 256... leaves, as far as that number divides `size`
);

-- The sizes of the checkpoints that were handed out. Expiry keeps the nodes that link them to later ones.
create table log_checkpoints (size bigint primary key);

-- What is left of the tree over the rows that have expired: a copy of the member `tree` of the log's base.
create table log_tree_base (
  one  boolean primary key default true check (one),
  size bigint not null,
  base text not null
);

call share_with_log_readers('log_tree');
call share_with_log_readers('log_checkpoints');
call share_with_log_readers('log_tree_base');
