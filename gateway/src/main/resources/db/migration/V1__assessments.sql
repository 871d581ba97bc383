-- One row for each submission. `document` is the assessment's JSON, as the API serves it.
-- A direct producer chooses its own ids, so an id alone need not be unique.
create table assessments (
    portfolio        text collate "C" not null,
    building_id      text collate "C" not null,
    id               text collate "C" not null,
    revision         bigint           not null,
    submitted_at     timestamptz      not null,
    origin_partition integer          not null,
    origin_offset    bigint           not null,
    status           text             not null,
    document         bytea            not null,
    primary key (portfolio, building_id, id)
) with (toast_tuple_target = 8160); -- a typical document stays in its row, uncompressed

create index assessments_by_id on assessments (id);

-- Among rows from one submission, the one that got furthest stands.
create function progress(status text) returns integer
    language sql immutable parallel safe
    return case status when 'pending' then 0 when 'failed' then 1 else 2 end;

-- The Idempotency-Keys and chosen ids that requests have used, each with a hash of its request.
create table request_keys (
    portfolio   text collate "C" not null,
    key         text collate "C" not null,
    fingerprint bytea            not null,
    primary key (portfolio, key)
);
