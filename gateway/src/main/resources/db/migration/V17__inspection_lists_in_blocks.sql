-- The inspection lists. A row is a block of one portfolio's lines from one batch, in the list's order, as the class
-- LineBlock writes them. Its first and last lines are named, so that a page reads only the blocks that it needs.
-- `earthquake_results` keeps the lines that were stored before, a row each, and takes no more.
create table earthquake_result_blocks (
    run        bigint           not null,
    first_rank float8           not null,
    last_rank  float8           not null,
    portfolio  text collate "C" not null,
    first_id   text collate "C" not null,
    last_id    text collate "C" not null,
    lines      bytea            not null,
    primary key (run, portfolio, first_rank, first_id)
) with (toast_tuple_target = 8160);

-- Blocks are sized to stay in the table's own pages, and their numbers do not compress.
alter table earthquake_result_blocks alter lines set storage external;
