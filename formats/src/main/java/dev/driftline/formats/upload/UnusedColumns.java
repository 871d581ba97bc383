package dev.driftline.formats.upload;

import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.table.NearMisses;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names the columns that a reader leaves: totals and statistics, near misses of those it looks for, and the rest. */
public final class UnusedColumns {
    /** OpenQuake's exports and Italy's grid have these, and they change nothing. */
    private static final Set<String> EXPECTED =
            Set.of("", "depth", "customsiteid", "siteid", "sid", "objectid", "nodamage");

    private UnusedColumns() {}

    /** {@code optional} are the names that the reader looks for, but can do without. */
    public static void report(Table table, IntStream used, List<String> optional, ReadContext context) {
        report(
                table.header(),
                used,
                optional.stream().filter(name -> table.column(name) < 0).toList(),
                context);
    }

    public static void report(List<String> header, IntStream used, List<String> lacking, ReadContext context) {
        Set<Integer> taken = used.boxed().collect(Collectors.toSet());
        Summaries summaries = new Summaries();
        List<String> nearMisses = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            String name = header.get(column);
            if (taken.contains(column) || EXPECTED.contains(Table.key(name))) {
                continue;
            }
            if (Summaries.isLabel(name)) {
                summaries.passOverColumn(name);
            } else {
                (NearMisses.nearest(name, lacking).isPresent() ? nearMisses : others).add(name);
            }
        }
        context.warn(summaries.warnings());
        context.warn(NearMisses.warnings(nearMisses, lacking));
        context.warnOfAny("columns-unused", "These columns are not read: ", others.stream());
    }

    /** Sentences for a refusal, each after a space, on the columns that nearly match one of these that the table lacks. */
    public static String nearMisses(Table table, String... names) {
        List<String> lacking =
                Stream.of(names).filter(name -> table.column(name) < 0).toList();
        return NearMisses.warnings(table.header(), lacking).stream()
                .map(Warning::detail)
                .map(" "::concat)
                .collect(Collectors.joining());
    }
}
