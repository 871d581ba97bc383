package dev.driftline.formats.earthquake;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.earthquake.Mechanism;
import dev.driftline.contracts.earthquake.Rupture;
import dev.driftline.contracts.reference.FaultSurface;
import dev.driftline.contracts.reference.FaultSurface.Line;
import dev.driftline.engine.internal.geo.UnitVector;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.nrml.NrmlGeometry;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.text.TextFile;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** The rupture of an OpenQuake scenario: a magnitude, a rake, a hypocentre and a surface, with neither an id nor a time. */
final class NrmlRupture {
    private static final List<String> KINDS =
            List.of("simpleFaultRupture", "complexFaultRupture", "singlePlaneRupture", "multiPlanesRupture");
    private static final List<String> FIGURES = List.of("magnitude", "rake", "hypocenter");
    private static final OffsetDateTime NOON = OffsetDateTime.of(2000, 1, 1, 12, 0, 0, 0, ZoneOffset.UTC);
    private static final double SHORTEST_KM = 0.001;

    private final NrmlElement rupture;

    /** Reads a file whose size the caller has bounded. */
    NrmlRupture(Path file) {
        rupture = NrmlReader.read(TextFile.of(file, null), (nrml, model) -> {
            if (KINDS.stream().noneMatch(model::is)) {
                throw model.fault(
                        "is none of " + String.join(", ", KINDS) + ". For a source model, use ./driftline upload");
            }
            List<NrmlElement> parts = new ArrayList<>();
            for (NrmlElement part = nrml.nextPart(); part != null; part = nrml.nextPart()) {
                parts.add(part);
            }
            nrml.requireNoOtherModel();
            return withParts(model, parts);
        });
    }

    private static NrmlElement withParts(NrmlElement element, List<NrmlElement> parts) {
        return new NrmlElement(element.name(), element.line(), element.attributes(), "", parts);
    }

    /** The rupture as a drill. Its time is fixed, so that the same file always gives the same figures. */
    EarthquakeReport alone(SourceBuilder source) {
        NrmlElement hypocentre = rupture.child("hypocenter");
        double lon = EventValues.longitude(hypocentre.number("lon"));
        source.identify(null, List.of());
        source.time(NOON.minusMinutes(Math.round(4 * (lon % 360))));
        source.fields()
                .put("magnitude", rupture.child("magnitude").number())
                .put("lat", hypocentre.number("lat"))
                .put("lon", lon)
                .put("depth", hypocentre.number("depth"))
                .put("drill", true);
        source.warn(
                "rupture-as-drill",
                "An NRML rupture has no time, so it was taken as a drill at local noon on 1 January 2000."
                        + " For a real earthquake or another hour, send it with a source.");
        addTo(source);
        return source.report(null);
    }

    /** Gives a source the rupture's outline and mechanism. */
    void addTo(SourceBuilder source) {
        FaultSurface surface = NrmlGeometry.any(withParts(
                rupture,
                rupture.children().stream()
                        .filter(part -> FIGURES.stream().noneMatch(part::is))
                        .toList()));
        require(
                surface.numbers() <= 3L * Rupture.MOST_POSITIONS,
                "has more than " + Rupture.MOST_POSITIONS + " positions");
        check(surface);
        source.rupture(
                RuptureOutline.of(surface),
                Mechanism.ofRake(rupture.child("rake").number()));
    }

    private void check(FaultSurface surface) {
        if (surface instanceof FaultSurface.Simple simple) {
            require(
                    simple.dip() >= 1 && simple.dip() <= 90,
                    "must have a dip from 1 to 90 degrees, but has " + simple.dip());
            require(
                    simple.lowerDepth() > simple.upperDepth(),
                    "must have a lowerSeismoDepth that is deeper than its upperSeismoDepth");
            checkLine(new Line(simple.lons(), simple.lats(), Doubles.of(simple.upperDepth(), simple.lowerDepth())));
            checkLength(simple.lons(), simple.lats());
        } else if (surface instanceof FaultSurface.Complex complex) {
            complex.edges().forEach(this::checkLine);
            complex.edges().forEach(edge -> checkLength(edge.lons(), edge.lats()));
        } else {
            ((FaultSurface.Planes) surface).planes().forEach(this::checkLine);
        }
    }

    private void checkLine(Line line) {
        for (int i = 0; i < line.lons().size(); i++) {
            require(
                    Math.abs(line.lons().get(i)) <= 360 && Math.abs(line.lats().get(i)) <= 90,
                    "has a position that is not a longitude and then a latitude: "
                            + line.lons().get(i) + " " + line.lats().get(i));
        }
        for (int i = 0; i < line.depths().size(); i++) {
            require(
                    line.depths().get(i) >= -10 && line.depths().get(i) <= 1000,
                    "must have depths from -10 to 1000 km, but has "
                            + line.depths().get(i));
        }
    }

    private void checkLength(Doubles lons, Doubles lats) {
        int last = lons.size() - 1;
        double km = UnitVector.of(lats.get(0), lons.get(0)).kilometresTo(UnitVector.of(lats.get(last), lons.get(last)));
        require(km >= SHORTEST_KM, "has a trace or an edge of no length: its ends are at one place");
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            throw rupture.fault(fault);
        }
    }
}
