package dev.driftline.formats.source;

import static dev.driftline.formats.source.SourceSamples.GMM;
import static dev.driftline.formats.source.SourceSamples.everyKind;
import static dev.driftline.formats.source.SourceSamples.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.MagnitudeDistribution;
import dev.driftline.contracts.reference.MagnitudeDistribution.Arbitrary;
import dev.driftline.contracts.reference.MagnitudeDistribution.GutenbergRichter;
import dev.driftline.contracts.reference.MagnitudeDistribution.Incremental;
import dev.driftline.contracts.reference.MagnitudeDistribution.YoungsCoppersmith;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SeismicSource.HypoDepth;
import dev.driftline.contracts.reference.SeismicSource.NodalPlane;
import dev.driftline.contracts.reference.SeismicSource.Rectangles;
import dev.driftline.contracts.reference.SeismicSource.Scaling;
import dev.driftline.contracts.reference.SourceModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NrmlSourcesTest {
    private static final String MULTI_MFD = "<multiMFD kind=\"incrementalMFD\" size=\"2\"><min_mag>5 5.5</min_mag>"
            + "<bin_width>0.5</bin_width><occurRates>0.3 0.2 0.1</occurRates><lengths>2 1</lengths>";

    @Test
    void readsEveryKindOfSource() {
        SourceSamples.Read read = read(everyKind(), GMM);
        List<SeismicSource> sources = read.sources();

        assertThat(read.model().settings()).isEqualTo(SourceModel.Settings.DEFAULT);
        assertThat(read.model().regions()).extracting(SourceModel.Region::name).containsExactly("Crust", "Interface");
        assertThat(sources.get(0))
                .isEqualTo(new SeismicSource.Points(
                        "point",
                        "A point",
                        "Crust",
                        Doubles.of(10),
                        Doubles.of(45),
                        List.of(new GutenbergRichter(3, 1.1, 5, 6, null)),
                        new Rectangles(
                                1,
                                20,
                                new Scaling("WC1994", 1.5),
                                List.of(new NodalPlane(0.4, 10, 60, -90), new NodalPlane(0.6, 20, 90, 0)),
                                List.of(new HypoDepth(1, 8)))));
        assertThat(((SeismicSource.Points) sources.get(1)).magnitudes())
                .containsExactly(
                        new Incremental(5, 0.5, Doubles.of(0.3, 0.2)), new Incremental(5.5, 0.5, Doubles.of(0.1)));
        SeismicSource.Area area = (SeismicSource.Area) sources.get(2);
        assertThat(area.lats()).isEqualTo(Doubles.of(45, 46, 46, 45));
        assertThat(area.spacing()).isEqualTo(20);
        assertThat(sources.get(3))
                .isEqualTo(new SeismicSource.Fault(
                        "simple",
                        "",
                        "Crust",
                        new FaultSurface.Simple(Doubles.of(10, 10.5), Doubles.of(45, 45.1), 50, 2, 16),
                        90,
                        new YoungsCoppersmith(5.5, 0.9, 0.1, 6.5, null, 1e16),
                        new Scaling("WC1994", 2)));
        SeismicSource.Fault complex = (SeismicSource.Fault) sources.get(4);
        assertThat(complex.magnitudes()).isEqualTo(new Arbitrary(Doubles.of(7, 7.4), Doubles.of(0.01, 0.002)));
        assertThat(((FaultSurface.Complex) complex.surface()).edges())
                .extracting(edge -> edge.depths().get(0))
                .containsExactly(5.0, 15.0, 35.0);
        assertThat(((SeismicSource.Characteristic) sources.get(5)).surface())
                .isEqualTo(new FaultSurface.Planes(List.of(new FaultSurface.Line(
                        Doubles.of(0, 0.3, 0.3, 0), Doubles.of(0, 0, -0.1, -0.1), Doubles.of(1, 1, 11, 11)))));
    }

    @Test
    void thePointsOfAMultiPointSourceTakeAValueEachOrOneForAll() {
        assertThat(points(
                        "truncGutenbergRichterMFD",
                        "<min_mag>5</min_mag><max_mag>6 7</max_mag><a_val>2 3</a_val><b_val>1</b_val>"))
                .containsExactly(new GutenbergRichter(2, 1, 5, 6, null), new GutenbergRichter(3, 1, 5, 7, null));
        assertThat(points(
                        "arbitraryMFD",
                        "<magnitudes>5 6</magnitudes><occurRates>0.2 0.1</occurRates><lengths>1</lengths>"))
                .containsExactly(
                        new Arbitrary(Doubles.of(5), Doubles.of(0.2)), new Arbitrary(Doubles.of(6), Doubles.of(0.1)));
        assertThat(points(
                        "arbitraryMFD",
                        "<magnitudes>5 6</magnitudes><occurRates>0.2 0.1</occurRates><lengths>2</lengths>"))
                .hasSize(2)
                .containsOnly(new Arbitrary(Doubles.of(5, 6), Doubles.of(0.2, 0.1)));
    }

    private static List<MagnitudeDistribution> points(String kind, String children) {
        byte[] file = everyKind(MULTI_MFD, "<multiMFD kind='" + kind + "'>" + children);
        return ((SeismicSource.Points) read(file, GMM).sources().get(1)).magnitudes();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            src_interdep="indep" | src_interdep="mutex" | 'point' | Independent sources
            rup_interdep="indep" | cluster="true" | 'point' | cluster
            rup_interdep="indep" | grp_probability="0.5" | 'point' | grp_probability
            id="simple" | id="simple" tom="NegativeBinomialTOM" | 'simple' | NegativeBinomialTOM
            <areaSource | <kiteFaultSource id="kite"/><areaSource | 'kite' | complexFaultSource could stand in
            <areaSource | <nonParametricSeismicSource id="np"/><areaSource | 'np' | not Poissonian
            <truncGutenbergRichterMFD | <taperedGutenbergRichterMFD | 'point' | incrementalMFD of its rates
            aValue="3" | aValue="3" slipRate="2" | 'point' | An aValue could stand in
            depth="8" | depth="8" fixedDipFrac="0.6" | 'point' | centred
            </gml:exterior> | </gml:exterior><gml:interior/> | 'area' | without holes
            <rake>90</rake> | <rake>90</rake><rakes>3</rakes> | 'simple' | nearest known element is <rake>
            <rake>90</rake> | <rake>ninety</rake> | 'simple' | Line 28: <rake>: 'ninety' is not a number
            <rake>90</rake> | <rake>90</rake><arbitraryMFD/> | 'simple' | has 2
            id="area" | id="point" | 'point' | id of the source at line 3
            id="area" | id="area" tectonicRegion="Slab" | 'area' | its group of 'Crust'
            10 45 10.5 45.1 | 10 45 10.5 | 'simple' | pairs of longitude and latitude
            <lengths>2 1 | <lengths>2 2 | 'points' | the lengths sum to 4
            size="2" | size="3" | 'points' | has 2 points
            </lengths> | </lengths><a_val>1</a_val> | 'points' | does not belong
            10 45 10.5 45.1 | 10 45 10 45 | 'simple' | length
            discretization="20" | discretization="500" | 'area' | inside
            probability="0.4" | probability="0.3" | 'point' | sum
            >WC1994< | >Thingbaijam< | 'point' | WC1994
            """)
    void refusesByTheSourcesId(String text, String replacement, String id, String reason) {
        assertThatThrownBy(() -> read(everyKind(text, replacement), GMM))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll(id, reason);
    }

    @Test
    void namesWhatItLeavesUnread() {
        byte[] file = everyKind(
                "discretization=\"20\"", "discretization='20' colour='red'",
                "<rake>90</rake>", "<rake>90</rake><slipList><slip weight='1'>90</slip></slipList>");

        assertThat(read(file, GMM, "areaSpacing=5").warnings())
                .contains("'colour of <areaGeometry>'", "is not read of 'simple'", "own discretization: 'area'");
    }

    @Test
    void aMeshThatTheUserDidNotChooseIsRefinedToFitTheSmallestRupture() {
        byte[] file = everyKind("minMag=\"5.5\"", "minMag=\"4.5\"");
        SourceSamples.Read read = read(file, GMM);

        assertThat(read.model().settings().meshSpacing()).isEqualTo(1.25);
        assertThat(read.warnings()).contains("mesh-refined");
        assertThatThrownBy(() -> read(file, GMM, "meshSpacing=5")).hasMessageContainingAll("'simple'", "at most");
    }

    @Test
    void needsAGroundMotionModelThatDriftlineHas() {
        assertThatThrownBy(() -> read(everyKind())).hasMessageContainingAll("'gmm'", "'Crust', 'Interface'");
        assertThatThrownBy(() -> read(everyKind(), "gmm=Boore2014")).hasMessageContaining("BooreEtAl2014");
    }
}
