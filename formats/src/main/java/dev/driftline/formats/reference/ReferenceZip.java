package dev.driftline.formats.reference;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.upload.ReadContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the entries of a zip that make up one name's content, and says why each other entry is not used. */
final class ReferenceZip {
    private static final int REASONS_IN_A_REFUSAL = 3;

    private ReferenceZip() {}

    /**
     * The files to read, all of one kind and in the order to read them. There is at least one. Those of a source model
     * only show the kind: its own reader chooses among the entries, and warns of the rest.
     */
    static List<ReferenceFile> choose(Archive archive, @Nullable ReferenceKind wanted, ReadContext context) {
        List<ReferenceFile> known = new ArrayList<>();
        List<String> unused = new ArrayList<>();
        for (Archive.Entry entry : archive.entries()) {
            try {
                known.add(new ReferenceFile(
                        entry.name(), entry.path(), wanted, context.options().table()));
            } catch (Refusal e) {
                unused.add(notUsed(entry.name(), e.detail()));
            }
        }
        List<ReferenceFile> chosen = new ArrayList<>();
        for (ReferenceFile file : known) {
            String reason = file.secondChoice();
            if (reason != null && known.stream().anyMatch(other -> isPreferred(other, file))) {
                unused.add(notUsed(file.name(), reason));
            } else {
                chosen.add(file);
            }
        }
        if (!chosen.isEmpty() && chosen.get(0).format() == ReferenceFormat.SOURCES) {
            return chosen;
        } else if (chosen.isEmpty() || (context.options().everyFile() && !unused.isEmpty())) {
            throw new UnreadableFile((chosen.isEmpty() ? "None of the files" : "Not every file") + " can be used. "
                    + String.join(" ", unused.subList(0, Math.min(unused.size(), REASONS_IN_A_REFUSAL))));
        }
        chosen.sort(Comparator.comparing(ReferenceFile::format));
        requireOneContent(chosen);
        context.warnOfEach("entry-unused", unused);
        return chosen;
    }

    private static String notUsed(String name, String reason) {
        return Problems.quote(name) + " is not used. " + reason;
    }

    private static boolean isPreferred(ReferenceFile other, ReferenceFile secondChoice) {
        ReferenceFormat format = secondChoice.format();
        if (other.format().kind() != format.kind()) {
            return format == ReferenceFormat.COLUMNS
                    || (format == ReferenceFormat.SOURCES && other.format() != ReferenceFormat.COLUMNS);
        }
        return other.secondChoice() == null && (format != ReferenceFormat.FRAGILITY_MODEL || other.format() == format);
    }

    private static void requireOneContent(List<ReferenceFile> files) {
        ReferenceFormat first = files.get(0).format();
        ReferenceFormat last = files.get(files.size() - 1).format();
        String both = Problems.quote(files.get(0).name()) + " (" + first.label() + ") and "
                + Problems.quote(files.get(files.size() - 1).name()) + " (" + last.label() + ")";
        if (first.kind() != last.kind()) {
            throw new UnreadableFile(both + " are different kinds of reference data. Upload each kind by itself, or"
                    + " send the zip to both /v1/" + first.kind().path() + " and /v1/"
                    + last.kind().path() + ".");
        } else if (files.size() > 1 && last.kind() == ReferenceKind.RECORD) {
            throw new UnreadableFile("A name holds one record, but there are " + both + ". Upload each by itself.");
        } else if (files.size() > 1 && last == ReferenceFormat.NTC_GRID) {
            throw new UnreadableFile("A name holds Italy's grid alone, but there are " + both + ".");
        }
    }
}
