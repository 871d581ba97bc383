-- The failed records that have not been replayed. `source_*` is the place of the record at fault.
create table failures (
    id               bigint generated always as identity primary key,
    source_topic     text collate "C" not null,
    source_partition integer          not null,
    source_offset    bigint           not null,
    source_millis    bigint           not null,
    portfolio        text collate "C",
    code             text collate "C" not null,
    document         bytea            not null,
    unique (source_topic, source_partition, source_offset, source_millis)
);

-- How far into each topic this database's content goes. A restored backup brings back its own, older positions.
create table positions (
    topic       text collate "C" not null,
    partition   integer          not null,
    next_offset bigint           not null,
    primary key (topic, partition)
);
