-- An analysis that has been deleted has no portfolio, and waits for its tables to be removed. `request` is as it was
-- sent, and `document` is the analysis as it is served. One of an earthquake goes when the earthquake is deleted.
create table analyses (
    key        bigint generated always as identity primary key,
    portfolio  text collate "C",
    id         text collate "C" not null,
    status     text collate "C" not null,
    version    text collate "C" references earthquake_versions on delete cascade,
    created_at timestamptz      not null default now(),
    request    bytea            not null,
    document   bytea            not null
);

create unique index analyses_by_id on analyses (portfolio, id) where portfolio is not null;
create index analyses_in_order on analyses (portfolio, key);
create index analyses_pending on analyses (key) where status = 'pending';
create index analyses_by_version on analyses (version) where version is not null;

-- The rows of a finished analysis's tables, in blocks. A block is a JSON array, deflated.
create table analysis_rows (
    analysis  bigint           not null references analyses on delete cascade,
    name      text collate "C" not null,
    first_row bigint           not null,
    block     bytea            not null,
    primary key (analysis, name, first_row)
);

alter table analysis_rows alter block set storage external;

-- One attempt at an analysis or at an earthquake's range. `owner` is the analysis's key, or the run's id.
-- `sent_at` is when the tasks of its current pass were asked for, and `stored` counts those whose sums have come.
create table jobs (
    id         bigint primary key,
    kind       text collate "C" not null,
    owner      bigint           not null,
    state      text collate "C" not null,
    attempt    integer          not null,
    started_at timestamptz      not null default now(),
    sent_at    timestamptz      not null default now(),
    moved_at   timestamptz      not null default now(),
    tasks      integer,
    stored     integer          not null default 0,
    plan       bytea,
    error      text
);

create unique index jobs_by_owner on jobs (kind, owner) where state <> 'ENDED';

-- The parts of tasks' sums, until their job ends. A second delivery finds its row here.
create table job_sums (
    job    bigint  not null references jobs on delete cascade,
    tail   boolean not null,
    task   integer not null,
    part   integer not null,
    result bytea   not null,
    primary key (job, tail, task, part)
);

alter table job_sums alter result set storage external;

-- Where a stored batch lies on the event losses topic, from which the run's range reads it again.
alter table earthquake_batches add column origin_partition integer, add column origin_offset bigint;

-- The range of a finished run. Runs that finished before this table was made have none.
create table earthquake_ranges (
    run    bigint primary key references earthquake_runs on delete cascade,
    status text collate "C" not null,
    error  text
);

create index earthquake_ranges_pending on earthquake_ranges (run) where status = 'pending';

-- Each portfolio's totals in each sample of a run. The range of any set of portfolios is found by adding them.
create table earthquake_samples (
    run       bigint           not null,
    portfolio text collate "C" not null,
    totals    bytea            not null,
    primary key (run, portfolio),
    foreign key (run, portfolio) references earthquake_portfolios on delete cascade
);
