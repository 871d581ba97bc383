package dev.driftline.engine.internal.portfolio;

import static dev.driftline.engine.internal.portfolio.Portfolios.ENGINE;
import static dev.driftline.engine.internal.portfolio.Portfolios.POLICY;
import static dev.driftline.engine.internal.portfolio.Portfolios.catalog;
import static dev.driftline.engine.internal.portfolio.Portfolios.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.result.Assessment;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Location;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.Engine;
import dev.driftline.engine.PortfolioRisk;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a result says of currencies, excluded buildings and assumptions, and what is refused. */
class AnalysisResultsTest {
    private static final String WOOD = catalog("hazus/W1/moderate");
    private static final Location HERE = new Location(40, 20, null);
    private static final List<Assessment> BUILDINGS = List.of(
            Portfolios.building(
                    ENGINE,
                    "insured",
                    HERE,
                    WOOD,
                    "'currency': 'USD', 'value': 1000000, 'contents': 200000" + POLICY,
                    ""),
            Portfolios.building(
                    ENGINE,
                    "contents",
                    HERE,
                    catalog("ratios/beta"),
                    "'currency': 'EUR', 'value': 400000, 'contents': 70000",
                    ""),
            Portfolios.building(
                    ENGINE, "far", new Location(-40, 20, null), WOOD, "'currency': 'JPY', 'value': 9000000", ""),
            ENGINE.assess(Portfolios.read(
                    "{'portfolio': 'p', 'buildingId': 'bare', 'location': {'lat': 40, 'lon': 20}, 'structure': " + WOOD
                            + "}",
                    Submission.class)),
            ENGINE.assess(Portfolios.read(
                    "{'portfolio': 'p', 'buildingId': 'nowhere', 'exposure': {'currency': 'USD', 'value': 300000}, 'structure': "
                            + WOOD + "}",
                    Submission.class)));

    @Test
    void whatIsLeftOutIsCountedWithItsValueAndReason() {
        PortfolioRisk risk =
                ENGINE.analyze(BUILDINGS, request("'earthquake': 'e', 'samples': 50"), Portfolios.map(0.3, 0.6));

        assertThat(risk.buildings().included()).isEqualTo(2);
        assertThat(risk.buildings().exclusions())
                .extracting(AnalysisResult.Exclusion::code, AnalysisResult.Exclusion::values)
                .containsExactly(
                        tuple("no-exposure", List.of()),
                        tuple("no-location", List.of(new AnalysisResult.Amount("USD", 3e5))),
                        tuple("outside", List.of(new AnalysisResult.Amount("JPY", 9e6))));
        assertThat(risk.totals())
                .extracting(
                        AnalysisResult.Total::currency,
                        AnalysisResult.Total::exposed,
                        total -> total.groundUp() != null,
                        total -> total.insured() != null)
                .containsExactly(
                        tuple("EUR", 4.7e5, true, false),
                        tuple("JPY", 0.0, false, false),
                        tuple("USD", 1.2e6, true, true));
        assertThat(risk.deaths()).isNull();
        assertThat(risk.warnings())
                .extracting(Warning::code)
                .containsExactly("assumed-between-event-share", "assumed-class-correlation", "unpriced");
        assertThat(risk.warnings().get(2).detail()).contains("70,000 EUR");
    }

    @Test
    void aLossRatioNeedsNoPlaceAndIsExact() {
        PortfolioRisk risk = ENGINE.analyze(
                BUILDINGS,
                request("'lossRatio': 0.25, 'currency': 'USD', 'exchangeRates': {'EUR': 2, 'JPY': 0.0078125}"));

        assertThat(risk.totals()).singleElement().satisfies(total -> {
            assertThat(total.groundUp())
                    .isEqualTo(LossDistribution.exactly(0.25 * (1.2e6 + 2 * 4.7e5 + 9e6 / 128 + 3e5)));
            assertThat(total.insured()).isEqualTo(LossDistribution.exactly(250_000));
        });
        assertThat(risk.buildings().excluded()).isEqualTo(1);
    }

    @Test
    void yearsWithoutAnEventLoseNothing() {
        SeismicSource rare = new SeismicSource.RuptureTable(
                "t",
                "",
                "crust",
                List.of("r"),
                Doubles.of(7),
                Doubles.of(20),
                Doubles.of(40),
                Doubles.of(9),
                Doubles.of(0),
                Doubles.of(1e-12));
        Engine engine =
                ENGINE.withReference("m", SourceModel.of(List.of(rare), "BooreEtAl2014", SourceModel.Settings.DEFAULT));

        PortfolioRisk risk = engine.analyze(BUILDINGS, request("'sourceModel': 'm'"));

        assertThat(risk.eventLosses()).isEmpty();
        assertThat(risk.totals().get(0).groundUp().mean()).isZero();
        assertThat(risk.buildingLosses()).hasSize(5).allMatch(row -> row.tailShare() == null);
        assertThat(risk.warnings())
                .extracting(Warning::code)
                .contains("default-vs30")
                .doesNotContain("assumed-between-event-share");
    }

    @Test
    void refusesWhatCannotBeDone() {
        assertThatThrownBy(() -> ENGINE.analyze(List.of(), request("'lossRatio': 1")))
                .hasMessageContaining("no buildings");
        assertThatThrownBy(() -> ENGINE.analyze(
                        BUILDINGS, request("'lossRatio': 1, 'currency': 'USD', 'exchangeRates': {'EUR': 2}")))
                .hasMessageContaining("JPY");
        assertThatThrownBy(() -> ENGINE.analyze(BUILDINGS, request("'sourceModel': 'none'")))
                .hasMessageContaining("none");
        assertThatThrownBy(() -> ENGINE.analyze(BUILDINGS, request("'earthquake': 'e'")))
                .isInstanceOf(InvalidInput.class);
        assertThatThrownBy(() -> ENGINE.analyze(
                        BUILDINGS, request("'earthquake': 'e', 'samples': 2000000"), Portfolios.map(0.3, 0.6)))
                .hasMessageContaining("5,000,000");
    }
}
