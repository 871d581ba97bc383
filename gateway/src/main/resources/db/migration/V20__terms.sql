-- A portfolio's OED account, reinsurance info and reinsurance scope files, as they were read. `description` is the file
-- as GET /terms lists it. `content` is its accounts, treaties or scope rows: JSON, gzipped.
create table terms (
    portfolio   text collate "C" not null,
    kind        text collate "C" not null,
    description bytea            not null,
    content     bytea            not null,
    primary key (portfolio, kind)
);

alter table terms alter content set storage external;

-- What the freeze of a run's range found about a portfolio's terms, until that range is finished.
create table earthquake_terms (
    run       bigint           not null,
    portfolio text collate "C" not null,
    notes     bytea            not null,
    primary key (run, portfolio),
    foreign key (run, portfolio) references earthquake_portfolios on delete cascade
);
