-- One row for each imported file. `reading` is the JSON of how it was read, which never changes.
create table imports (
    id         text collate "C" primary key,
    portfolio  text collate "C" not null,
    started_at timestamptz      not null default now(),
    alive_at   timestamptz      not null default now(), -- when the gateway that sends its rows last got further
    sent       bigint           not null default 0,
    error      text,
    reading    bytea            not null
);

create index imports_by_portfolio on imports (portfolio, id);

-- Apart from `imports`, so that sending rows and storing results never wait for each other.
create table import_results (
    import_id text collate "C" primary key references imports,
    portfolio text collate "C" not null,
    done      bigint           not null default 0,
    failed    bigint           not null default 0
);

-- `rejection` is JSON: the fault, and the row's cells.
create table import_rejections (
    import_id text collate "C" not null,
    ordinal   bigint           not null,
    rejection bytea            not null,
    primary key (import_id, ordinal)
);
