-- Every observation that was received, under its place on the observations topic. It names its earthquake by an id or an
-- alias, so it can wait for an earthquake that is not known yet, and follows one that is merged into another.
create table observations (
    serial           bigint generated always as identity,
    received_at      timestamptz      not null,
    origin_offset    bigint           not null,
    seen_at_millis   bigint           not null,
    origin_partition integer          not null,
    drill            boolean          not null,
    earthquake       text collate "C" not null,
    portfolio        text collate "C" not null,
    building_id      text collate "C" not null,
    sender           text, -- null for another producer of the topic
    document         bytea            not null,
    primary key (portfolio, earthquake, drill, building_id, received_at, origin_partition, origin_offset)
);

create table observation_tallies (
    earthquake   text collate "C" not null,
    drill        boolean          not null,
    portfolio    text collate "C" not null,
    observations bigint           not null,
    last_serial  bigint           not null,
    changed_at   timestamptz      not null,
    primary key (earthquake, drill, portfolio)
);

-- Each portfolio's tally in a run's snapshot, and what the fit of those observations found.
create table earthquake_surveys (
    run          bigint           not null references earthquake_runs on delete cascade,
    portfolio    text collate "C" not null,
    observations bigint           not null,
    last_serial  bigint           not null,
    findings     bytea,
    primary key (run, portfolio)
);

-- Set for a run that observations started: since when updates have followed each other without raising their alerts.
alter table earthquake_runs add column updating_since timestamptz;

alter table earthquake_totals add column loss_correction numeric, add column insured_correction numeric;
