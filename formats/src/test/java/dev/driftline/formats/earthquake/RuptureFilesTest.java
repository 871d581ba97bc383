package dev.driftline.formats.earthquake;

import static dev.driftline.formats.earthquake.Reports.read;
import static dev.driftline.formats.earthquake.ZippedReportsTest.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.earthquake.Mechanism;
import dev.driftline.contracts.earthquake.TectonicSetting;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.hazard.groundmotion.SourceShaking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuptureFilesTest {
    private static final double KM_PER_DEGREE = 6371 * Math.PI / 180;
    private static final String SOURCE = """
            {"id": "s", "time": "2020-01-01T09:00:00+02:00", "magnitude": 7, "lat": 0, "lon": 10.1, "depth": 9}""";

    private static String seed(String name) throws IOException {
        return Files.readString(Path.of("../fuzz/ruptures/seed-" + name));
    }

    private static EarthquakeReport named(String text) {
        return read(text.getBytes(UTF_8), null, "e");
    }

    @Test
    void readsShakeMapsRuptureAsASource() throws IOException {
        String file = seed("shakemap.json");
        Earthquake source = read(file).source();

        assertThat(source)
                .extracting(
                        Earthquake::id,
                        Earthquake::originator,
                        Earthquake::magnitude,
                        Earthquake::depth,
                        Earthquake::mechanism,
                        Earthquake::isDrill)
                .containsExactly("xx1", "xx", 6.8, 8.0, Mechanism.REVERSE, false);
        assertThat(source.time()).isEqualTo(Instant.parse("2020-03-04T05:06:07Z"));
        assertThat(source.rupture().paths().get(0).get(2).get(2)).isEqualTo(14);
        assertThat(read(file.replace("\"RS\"", "\"ALL\"")).source().mechanism()).isNull();
        assertThat(read(file.replace("MultiPolygon", "Point")).source().rupture())
                .isNull();
        assertThat(read(file.replace("xx1", "xx1_se")).source().isDrill()).isTrue();
    }

    /** Each is the plane that reaches the equator, and dips south at 45 degrees from 2 km to 12 km deep. */
    @ParameterizedTest
    @ValueSource(strings = {"simpleFault", "complexFault", "singlePlane", "multiPlanes"})
    void everyKindOfNrmlRuptureGivesTrueDistances(String kind) throws IOException {
        String edge = "<%1$s><gml:LineString><gml:posList>%2$s</gml:posList></gml:LineString></%1$s>";
        String plane = """
                <planarSurface><topLeft lon="%1$s" lat="TOP" depth="2"/><topRight lon="%2$s" lat="TOP" depth="2"/>
                <bottomLeft lon="%1$s" lat="LOW" depth="12"/><bottomRight lon="%2$s" lat="LOW" depth="12"/></planarSurface>""";
        String geometry = switch (kind) {
            case "complexFault" ->
                "<complexFaultGeometry>" + edge.formatted("faultTopEdge", "10 TOP 2 10.1 TOP 2 10.5 TOP 2")
                        + edge.formatted("faultBottomEdge", "10 LOW 12 10.5 LOW 12") + "</complexFaultGeometry>";
            case "singlePlane" -> plane.formatted(10, 10.5);
            case "multiPlanes" -> plane.formatted(10, 10.2) + plane.formatted(10.2, 10.5);
            default -> "$0";
        };
        EarthquakeReport report = named(seed("simple.xml")
                .replaceAll("(?s)<simpleFaultGeometry>.*</simpleFaultGeometry>", geometry)
                .replace("simpleFaultRupture", kind + "Rupture")
                .replace("TOP", "" + -2 / KM_PER_DEGREE)
                .replace("LOW", "" + -12 / KM_PER_DEGREE));
        SourceShaking rjb = new SourceShaking(report.source());
        SourceShaking rrup =
                new SourceShaking(report.withModel(null, "SadighEtAl1997").source());

        assertThat(report.source())
                .extracting(Earthquake::magnitude, Earthquake::mechanism, Earthquake::isDrill)
                .containsExactly(6.7, Mechanism.NORMAL, true);
        assertThat(report.warnings()).extracting(Warning::code).containsExactly("rupture-as-drill");
        assertThat(rjb.distance(-10 / KM_PER_DEGREE, 10.3)).isZero();
        assertThat(rjb.distance(10 / KM_PER_DEGREE, 10.3)).isCloseTo(12, within(0.01));
        assertThat(rrup.distance(-10 / KM_PER_DEGREE, 10.3)).isCloseTo(10 / Math.sqrt(2), within(0.01));
        assertThat(rrup.distance(-30 / KM_PER_DEGREE, 10.3)).isCloseTo(Math.hypot(18, 12), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"shakemap.json, REVERSE", "simple.xml, NORMAL"})
    void aRuptureZippedWithASourceAddsOnlyItsOutlineAndMechanism(String name, Mechanism mechanism) throws IOException {
        EarthquakeReport report = read(zip("event.json", SOURCE, name, seed(name)), null, null);

        assertThat(report.source())
                .extracting(
                        Earthquake::id,
                        Earthquake::magnitude,
                        Earthquake::utcOffsetMinutes,
                        Earthquake::isDrill,
                        Earthquake::mechanism)
                .containsExactly("s", 7.0, 120, false, mechanism);
        assertThat(report.source().rupture().polygons()).hasSize(1);
        assertThat(report.warnings()).isEmpty();
        assertThat(read(zip("event.json", SOURCE.replace("10.1", "20"), name, seed(name)), null, null)
                        .warnings())
                .extracting(Warning::code)
                .containsExactly("rupture-far");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shakemap.json | "mag": 6.8,        | ''               | Send it with its source
            shakemap.json | "RS"               | "thrust"         | mech must be SS, RS, NM or ALL
            shakemap.json | MultiPolygon       | LineString       | must be polygons
            shakemap.json | [10.5, 0, 2]       | [0, 100, 2]      | must be a latitude
            simple.xml    | <dip>45            | <dip>0           | dip
            simple.xml    | 10 0 10.5 0        | 10 0 10 0        | no length
            simple.xml    | 10 0 10.5 0        | 10 0 10.5 95     | latitude
            simple.xml    | Depth>12           | Depth>1          | deeper
            simple.xml    | <rake>-90</rake>   | ''               | <rake>
            simple.xml    | simpleFaultRupture | sourceModel      | ./driftline upload
            """)
    void aFaultyRuptureIsRefusedWithItsFault(String name, String from, String to, String fault) throws IOException {
        String file = seed(name).replace(from, to);

        assertThatThrownBy(() -> named(file)).isInstanceOf(Refusal.class).hasMessageContaining(fault);
    }

    @Test
    void anySourceCanBeGivenASettingOrAModelButAMapCannot() {
        assertThat(read(SOURCE).withModel("stable-crust", null).source().setting())
                .isEqualTo(TectonicSetting.STABLE_CRUST);
        assertThatThrownBy(() -> read(SOURCE).withModel("ocean", null))
                .hasMessageContainingAll("setting", "active-crust");
        assertThatThrownBy(() -> read(SOURCE).withModel(null, "Akkar2014"))
                .hasMessageContainingAll("'Akkar2014'", "AkkarEtAlRjb2014");
        assertThatThrownBy(() -> read(Reports.GRID).withModel("stable-crust", null))
                .hasMessageContaining("takes no setting");
    }
}
