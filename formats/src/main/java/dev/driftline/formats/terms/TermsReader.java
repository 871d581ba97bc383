package dev.driftline.formats.terms;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.table.BadCell;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.terms.TermsFile.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads OED's account, reinsurance info and reinsurance scope files, which it tells apart by their columns. They may be saved in
 * any way that a {@link Table} reads.
 *
 * <p>It runs on the caller's thread, and holds a whole file in memory. Any fault refuses all that was given, as an
 * {@link UnreadableFile} that names the file, the line and the column: half a contract would give a wrong loss.
 */
public final class TermsReader {
    /** The keys of the columns by which a header row is found below titles and remarks. */
    private static final Pattern KNOWN = Pattern.compile(
            "(port|acc|pol|loc|layer|reins|cond)number|(acc|reins)currency|polperilscovered|reins(type|peril)"
                    + "|layer(limit|attachment|participation)|inuringpriority|(ceded|placed)percent|risklevel"
                    + "|locgroup|countrycode|(reins|cond)tag|lob|(cedant|producer)name");

    private static final String NOT_TERMS =
            "An account file has the columns AccNumber and PolNumber, a reinsurance info file"
                    + " ReinsNumber and ReinsType, and a scope file ReinsNumber. Locations are imported as buildings.";

    private final TableOptions options;
    private final LongConsumer rowsRead;

    /** {@code rowsRead} takes the number of rows of a file so far, and may throw to refuse it. */
    public TermsReader(TableOptions options, LongConsumer rowsRead) {
        this.options = options;
        this.rowsRead = rowsRead;
    }

    /** Reads one file, or a zip with at most one of each kind. {@code warnings} takes the names of other files in a zip. */
    public List<TermsFile> read(Path path, List<Warning> warnings) {
        if (!Archive.isArchive(path)) {
            return List.of(readOne(path, null));
        }
        try (Archive archive = Archive.open(path)) {
            List<Archive.Entry> terms = new ArrayList<>();
            List<Archive.Entry> others = new ArrayList<>();
            archive.entries().forEach(entry -> (kindOf(entry.path()) != null ? terms : others).add(entry));
            if (terms.isEmpty()) {
                throw new UnreadableFile(
                        "None of the zip's files holds terms: " + Archive.names(others) + ". " + NOT_TERMS);
            } else if (!others.isEmpty()) {
                warnings.add(new Warning(
                        "files-not-read",
                        "These files hold no terms, and were not read: " + Archive.names(others) + "."));
            }
            return read(terms);
        }
    }

    /** Reads the entries of a zip that {@link #kindOf} knows. */
    public List<TermsFile> read(List<Archive.Entry> entries) {
        Map<Kind, Archive.Entry> seen = new EnumMap<>(Kind.class);
        List<TermsFile> files = new ArrayList<>();
        for (Archive.Entry entry : entries) {
            TermsFile file = readOne(entry.path(), entry.name());
            Archive.Entry other = seen.put(file.kind(), entry);
            if (other != null) {
                throw new UnreadableFile(
                        "The zip has more than one " + file.kind().described() + ": "
                                + Archive.names(List.of(other, entry)) + ". A portfolio has one of each kind.");
            }
            files.add(file);
        }
        return files;
    }

    /** Null for a file that holds no terms, or is no table. */
    public @Nullable Kind kindOf(Path path) {
        try (Table table = open(path)) {
            return kindOf(table);
        } catch (UnreadableFile e) {
            return null;
        }
    }

    private static @Nullable Kind kindOf(Table table) {
        Set<String> keys = table.headings().stream()
                .flatMap(heading -> Stream.of(Table.key(heading.text()), heading.key()))
                .collect(Collectors.toSet());
        return Kind.of(keys);
    }

    private Table open(Path path) {
        return Table.open(path, options, key -> KNOWN.matcher(key).matches());
    }

    private TermsFile readOne(Path path, @Nullable String name) {
        try (Table table = open(path)) {
            Kind kind = kindOf(table);
            if (kind == null) {
                throw new UnreadableFile("The file holds no terms. " + NOT_TERMS);
            }
            String place = "In the " + kind.described() + (name == null ? "" : " " + Problems.quote(name));
            try {
                return content(kind, new TermsTable(table, rowsRead));
            } catch (BadCell fault) {
                throw new UnreadableFile(place + ", l" + fault.detail().substring(1) + ".");
            } catch (UnreadableFile fault) {
                throw new UnreadableFile(place + ": " + fault.detail());
            }
        }
    }

    private static TermsFile content(Kind kind, TermsTable table) {
        PortfolioTerms content = switch (kind) {
            case ACCOUNT -> new PortfolioTerms(AccountFile.read(table), List.of(), List.of());
            case REINSURANCE_INFO -> new PortfolioTerms(List.of(), TreatyFile.read(table), List.of());
            case REINSURANCE_SCOPE -> new PortfolioTerms(List.of(), List.of(), ScopeFile.read(table));
        };
        return new TermsFile(kind, table.rows(), content, table.warnings(kind));
    }
}
