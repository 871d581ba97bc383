package dev.driftline.formats.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.Spool;
import dev.driftline.formats.exposure.InventoryFuzzing;
import dev.driftline.formats.reference.ReferenceFiles;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads source models as an upload would be read, and makes changed copies of the fuzzer's seeds. */
public final class SourceSamples {
    /** The entries that the parts of a job's seed become. */
    public static final List<String> JOB = List.of(
            "model/job.ini", "model/trees/sources.xml", "model/trees/gsim.xml", "model/a.xml", "model/more/b.csv");

    public static final String GMM = "gmm=BooreEtAl2014";

    private static final int MOST_NUMBERS = 1_000_000;

    private SourceSamples() {}

    /** A model, and its warnings as "code: detail", a line each. */
    public record Read(SourceModel model, String warnings) {
        List<SeismicSource> sources() {
            return model.files().get(0).sources();
        }
    }

    /** A file under {@code fuzz/}, in which the first of each text of a pair is replaced by the second. */
    public static byte[] seed(String name, String... replacements) {
        try {
            String text = Files.readString(Path.of("../fuzz", name));
            for (int i = 0; i < replacements.length; i += 2) {
                int at = text.indexOf(replacements[i]);
                assertThat(at).as("the place of %s", replacements[i]).isNotNegative();
                text = text.substring(0, at) + replacements[i + 1] + text.substring(at + replacements[i].length());
            }
            return text.getBytes(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] everyKind(String... replacements) {
        return seed("source-models/seed-every-kind.xml", replacements);
    }

    static byte[] job(String... replacements) {
        return InventoryFuzzing.zipped(seed("source-job/seed-job.parts", replacements), JOB);
    }

    /** Options are given as {@code name=value}. */
    public static Read read(byte[] content, String... options) {
        return read(ReferenceKind.SOURCE_MODEL, content, options);
    }

    static Read read(ReferenceKind wanted, byte[] content, String... options) {
        Map<String, String> named = new HashMap<>();
        for (String option : options) {
            named.put(option.split("=", 2)[0], option.split("=", 2)[1]);
        }
        ReadContext context = new ReadContext(ReadOptions.from(named), MOST_NUMBERS);
        try (Spool file = Spool.of(new ByteArrayInputStream(content), Long.MAX_VALUE)) {
            ReferenceData data = new ReferenceFiles(wanted, context, kind -> Optional.empty())
                    .read(file.path())
                    .data();
            assertThat(Json.read(Json.write(data), ReferenceData.class)).isEqualTo(data);
            return new Read(
                    (SourceModel) data,
                    context.warnings().stream()
                            .map((Warning warning) -> warning.code() + ": " + warning.detail())
                            .collect(Collectors.joining("\n")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
