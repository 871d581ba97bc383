package dev.driftline.formats.exposure;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Quantity;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.finance.InsuredBuilding;
import dev.driftline.engine.internal.finance.Settlement;
import dev.driftline.engine.internal.finance.TermsCompiler;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.terms.TermsFile;
import dev.driftline.formats.terms.TermsReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each layer's loss, from the four files, against what Oasis gives, where those results lie beside the checkout. */
class PublishedTermsTest {

    @ParameterizedTest
    @ValueSource(
            strings = {"insurance", "conditions", "reinsurance-1", "reinsurance-2", "made-insurance", "made-reinsurance"
            })
    void everyLayerPaysWhatOasisDoes(String name) throws IOException {
        Path folder = Path.of("../../shared/data/oed-terms", name);
        assumeTrue(Files.exists(folder), folder + " is not at hand");
        Imported locations = Imported.of(folder.resolve("location.csv"), "structure=W1");
        assertThat(locations.errors()).isEmpty();
        TermsCompiler compiler = new TermsCompiler(null, null);
        compiler.terms("p", terms(folder));
        List<double[]> values = new ArrayList<>();
        locations.submissions().forEach(json -> values.add(add(StrictJson.bind(json, Submission.class), compiler)));
        Settlement settlement = new Settlement(compiler.compile());

        Map<String, Map<String, double[]>> byRatio = new HashMap<>();
        List<String> differing = new ArrayList<>();
        List<String> lines = Files.readAllLines(folder.resolve("expected.csv"));
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = List.of(line.split(",", -1));
            double[] paid = byRatio.computeIfAbsent(
                            cells.get(4), ratio -> settle(settlement, compiler, values, Double.parseDouble(ratio)))
                    .getOrDefault(String.join(":", cells.subList(0, 4)), new double[2]);
            for (int column = 6; column < cells.size(); column++) {
                double expected = Double.parseDouble(cells.get(column));
                if (Math.abs(paid[column - 6] - expected) > Math.max(2, 2e-4 * expected)) {
                    differing.add(line + " but " + paid[column - 6]);
                }
            }
        }
        assertThat(differing).isEmpty();
    }

    private static PortfolioTerms terms(Path folder) {
        TermsReader reader = new TermsReader(TableOptions.DETECT, rows -> {});
        return Stream.of("account.csv", "ri_info.csv", "ri_scope.csv")
                .map(folder::resolve)
                .filter(Files::exists)
                .flatMap(file -> reader.read(file, new ArrayList<>()).stream())
                .map(TermsFile::content)
                .reduce(PortfolioTerms.NONE, PortfolioTerms::with);
    }

    /** Returns the values of the building's coverages. */
    private static double[] add(Submission building, TermsCompiler compiler) {
        Exposure exposure = building.exposure();
        double others =
                exposure.valueParts() == null ? 0 : exposure.valueParts().sum();
        double contents = exposure.contents() == null ? 0 : Quantity.meanOf(exposure.contents());
        double interruption = requireNonNullElse(exposure.interruption(), 0.0);
        double value = exposure.buildingValue();
        compiler.add(new InsuredBuilding(
                "p",
                building.buildingId(),
                exposure.currency(),
                value + contents + interruption,
                exposure.policy(),
                building.tags()));
        return new double[] {value - others, others, contents, interruption};
    }

    private static Map<String, double[]> settle(
            Settlement settlement, TermsCompiler compiler, List<double[]> values, double ratio) {
        settlement.clear();
        for (int i = 0; i < values.size(); i++) {
            double[] own = values.get(i);
            settlement.add(i, ratio * own[0], ratio * own[1], ratio * own[2], ratio * own[3]);
        }
        settlement.settle();
        List<TermsCompiler.LayerName> layers = compiler.layers();
        Map<String, double[]> paid = new HashMap<>();
        for (int k = 0; k < settlement.layers(); k++) {
            paid.put(
                    layers.get(settlement.layer(k)).policy(),
                    new double[] {settlement.layerInsured(k), settlement.layerNet(k)});
        }
        return paid;
    }
}
