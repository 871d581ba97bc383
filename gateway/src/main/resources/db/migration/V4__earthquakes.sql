-- A fragility with its rates of loss, as JSON, under the hash of that text. Buildings of one class share a row.
create table earthquake_models (
    id     uuid primary key,
    im     text   not null,
    states text   not null, -- their names, as JSON
    model  text   not null
);

-- What an earthquake needs of each building, from its latest finished result. `cell` is a tenth of a degree square:
-- -1 without a location, and null once retired. `figures` are the doubles that the class Figure lists.
create table earthquake_sites (
    revision         bigint           not null,
    submitted_at     timestamptz      not null,
    origin_offset    bigint           not null,
    origin_partition integer          not null,
    cell             integer,
    model            uuid,
    portfolio        text collate "C" not null,
    building_id      text collate "C" not null,
    status           text collate "C" not null,
    currency         text collate "C",
    figures          bytea            not null,
    error            text,
    primary key (portfolio, building_id)
);

create index earthquake_sites_by_cell on earthquake_sites (cell);
create index buildings_pending on buildings (portfolio) where status = 'pending';

-- The sum over a portfolio's stripes rises whenever its sites change. Stripes keep writers from waiting for each other.
create table earthquake_site_changes (
    portfolio text collate "C" not null,
    stripe    integer          not null,
    changes   bigint           not null,
    primary key (portfolio, stripe)
);

create table earthquakes (
    key        bigint generated always as identity primary key,
    id         text collate "C" not null,
    drill      boolean          not null,
    first_seen timestamptz      not null default now()
);

-- Ids and aliases. Drills and scenarios have names of their own, so they never join a real event.
create table earthquake_names (
    name       text collate "C" not null,
    drill      boolean          not null,
    earthquake bigint           not null references earthquakes,
    primary key (name, drill)
);

create index earthquake_names_by_earthquake on earthquake_names (earthquake);

-- Every version that was received, under the hash of its content. `map` names its tiles for as long as it might stand.
create table earthquake_versions (
    hash        text collate "C" primary key,
    earthquake  bigint      not null references earthquakes,
    first_seen  timestamptz not null default now(),
    received_at timestamptz not null,
    repeated_at timestamptz not null,
    map         text collate "C",
    document    bytea       not null
);

create index earthquake_versions_by_earthquake on earthquake_versions (earthquake);
create index earthquake_versions_by_map on earthquake_versions (map) where map is not null;

create table shakemap_tiles (
    map       text collate "C" not null,
    number    integer          not null,
    stored_at timestamptz      not null default now(),
    numbers   bytea            not null,
    primary key (map, number)
);

alter table shakemap_tiles alter numbers set storage external;

-- One pass over one snapshot of the portfolios. An earthquake has one run, which is all that readers see; a run that
-- was superseded has no earthquake, and waits to be deleted. `batches` is null until all of them are on their topic.
create table earthquake_runs (
    id          bigint primary key,
    earthquake  bigint references earthquakes,
    version     text collate "C" not null,
    occurred_at timestamptz      not null,
    attempt     integer          not null,
    as_of       timestamptz,
    moved_at    timestamptz      not null default now(),
    batches     integer,
    stored      integer          not null default 0,
    finished_at timestamptz,
    error       text,
    warnings    bytea,
    settled     boolean          not null default false -- finished, and its alerts are written
);

create unique index earthquake_runs_standing on earthquake_runs (earthquake) where earthquake is not null;
create index earthquake_runs_unsettled on earthquake_runs (id) where not settled;
create index earthquake_runs_by_time on earthquake_runs (occurred_at, earthquake);

-- Each portfolio in the run's snapshot. `sent` counts its buildings in batches, and is null until all are sent.
create table earthquake_portfolios (
    run       bigint           not null references earthquake_runs on delete cascade,
    portfolio text collate "C" not null,
    buildings bigint           not null,
    changes   bigint           not null,
    sent      bigint,
    primary key (run, portfolio)
);

-- The batches whose results are stored: a second delivery finds its row here.
create table earthquake_batches (
    run    bigint  not null references earthquake_runs on delete cascade,
    number integer not null,
    primary key (run, number)
);

-- Sums over the stored batches. They are numeric, so they do not depend on the order of arrival.
create table earthquake_totals (
    run          bigint           not null references earthquake_runs on delete cascade,
    portfolio    text collate "C" not null,
    currency     text collate "C" not null, -- empty for buildings without one
    outside      bigint           not null,
    not_assessed bigint           not null,
    located      bigint           not null, -- known to be in the footprint
    red          bigint           not null,
    orange       bigint           not null,
    yellow       bigint           not null,
    green        bigint           not null,
    priced       bigint           not null,
    caveats      integer          not null,
    value        numeric,
    loss         numeric,
    insured      numeric,
    deaths       numeric,
    injuries     numeric,
    primary key (run, portfolio, currency)
);

-- The inspection lists. `rank` is minus the score; 1 for a building that is not assessed, and 2 if it has no location
-- either. There is no foreign key, whose check would cost more than the row.
create table earthquake_results (
    run           bigint           not null,
    rank          float8           not null,
    lat           float8,
    lon           float8,
    loss          float8,
    insured       float8,
    deaths        float8,
    injuries      float8,
    median        float4,
    sigma         float4,
    caveats       integer,
    model         uuid,
    portfolio     text collate "C" not null,
    building_id   text collate "C" not null,
    currency      text collate "C",
    probabilities bytea,
    reason_code   text,
    reason        text
);

create index earthquake_results_in_order on earthquake_results (run, portfolio, rank, building_id);

-- Alerts are written here with the results that they tell of, and then sent.
create table earthquake_alerts (
    number     bigint generated always as identity primary key,
    earthquake bigint           not null references earthquakes,
    portfolio  text collate "C" not null,
    sent       boolean          not null default false,
    document   bytea            not null
);

create index earthquake_alerts_by_earthquake on earthquake_alerts (earthquake, portfolio, number);
create index earthquake_alerts_unsent on earthquake_alerts (number) where not sent;
