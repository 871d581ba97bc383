package dev.driftline.formats.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reference.ReferenceData;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.Spool;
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
import org.jspecify.annotations.Nullable;

/** Reads test files as an upload would be read. Options are given as name, value, name, value. */
final class Samples {
    static final String FRAGILITY = """
            <nrml><fragilityModel><limitStates>slight extensive</limitStates>
            <fragilityFunction id="CR" format="continuous"><imls imt="PGA" noDamageLimit="0.05"/>
            <params ls="extensive" mean="0.4" stddev="0.3"/><params ls="slight" mean="0.16" stddev="0.104"/>
            </fragilityFunction>
            <fragilityFunction id="M" format="discrete"><imls imt="PGA">0.1 0.2</imls>
            <poes ls="slight">0.2 0.6</poes><poes ls="extensive">0.1 0.3</poes></fragilityFunction>
            </fragilityModel></nrml>""";

    private static final int MOST_NUMBERS = 1_000_000;

    private Samples() {}

    /** The warnings' codes, and all their texts as one. */
    record Read(ReferenceData data, List<String> warnings, String details) {
        <T> T as(Class<T> type) {
            return type.cast(data);
        }
    }

    /** A file of the reference material beside the checkout. The test is skipped if it is not there. */
    static byte[] shared(String path) {
        Path file = Path.of("../../shared/data").resolve(path);
        assumeTrue(Files.exists(file), () -> file + " is not there");
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A model with the function A in PGA, and B in SA(0.3). */
    static String vulnerability(String lossCategory) {
        String function = """
                <vulnerabilityFunction id="%s" dist="LN"><imls imt="%s">0.1 1</imls>
                <meanLRs>0 0.5</meanLRs><covLRs>0 0</covLRs></vulnerabilityFunction>""";
        return "<nrml><vulnerabilityModel lossCategory='" + lossCategory + "'>" + function.formatted("A", "PGA")
                + function.formatted("B", "SA(0.3)") + "</vulnerabilityModel></nrml>";
    }

    /** Uploads the files under one name, and gives the last answer. A tilde stands for a line's end. */
    static Read inTurn(String... files) {
        Read last = read(files[0].replace('~', '\n'));
        for (int i = 1; i < files.length; i++) {
            last = read(files[i].replace('~', '\n').getBytes(UTF_8), last.data());
        }
        return last;
    }

    static Read read(String text, String... options) {
        return read(text.getBytes(UTF_8), null, options);
    }

    static Read read(byte[] content, @Nullable ReferenceData present, String... options) {
        Map<String, String> named = new HashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            named.put(options[i], options[i + 1]);
        }
        ReadContext context = new ReadContext(ReadOptions.from(named), MOST_NUMBERS);
        try (Spool file = Spool.of(new ByteArrayInputStream(content), Long.MAX_VALUE)) {
            ReferenceData data = new ReferenceFiles(
                            null, context, kind -> Optional.ofNullable(present).filter(held -> held.kind() == kind))
                    .read(file.path())
                    .data();
            assertThat(Json.read(Json.write(data), ReferenceData.class)).isEqualTo(data);
            return new Read(
                    data,
                    context.warnings().stream().map(Warning::code).toList(),
                    context.warnings().stream().map(Warning::detail).collect(Collectors.joining(" ")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
