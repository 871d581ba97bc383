package dev.driftline.formats.source;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SeismicSource;
import dev.driftline.contracts.reference.SeismicSource.HypoDepth;
import dev.driftline.contracts.reference.SeismicSource.NodalPlane;
import dev.driftline.contracts.reference.SeismicSource.Rectangles;
import dev.driftline.contracts.reference.SeismicSource.Scaling;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.nrml.NrmlGeometry;
import dev.driftline.formats.nrml.NrmlGeometry.Places;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.upload.ReadContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sources of one NRML file, of version 0.4 or 0.5, a source at a time. It checks their form, and leaves their
 * figures to the engine. A refusal names the source and the line.
 */
final class NrmlSources {
    private static final String GROUP = "sourceGroup";
    private static final List<String> KINDS = List.of(
            "pointSource",
            "multiPointSource",
            "areaSource",
            "simpleFaultSource",
            "complexFaultSource",
            "characteristicFaultSource");

    private final NrmlReader nrml;
    private final ReadContext context;
    private final NrmlVocabulary vocabulary = new NrmlVocabulary();
    private final List<SeismicSource> sources = new ArrayList<>();
    private final Map<String, Integer> lineOfId = new HashMap<>();
    private final List<String> withOwnHypocentres = new ArrayList<>();

    private NrmlSources(NrmlReader nrml, ReadContext context) {
        this.nrml = nrml;
        this.context = context;
    }

    static List<SeismicSource> read(TextFile file, ReadContext context) {
        return NrmlReader.read(file, (nrml, model) -> new NrmlSources(nrml, context).read(model));
    }

    private List<SeismicSource> read(NrmlElement model) {
        if (model.is("geometryModel")) {
            throw model.fault("holds the sections of multi-fault sources, which Driftline cannot compute. A"
                    + " characteristicFaultSource for each rupture could stand in");
        } else if (!model.is("sourceModel")) {
            throw model.fault(
                    model.is("logicTree")
                            ? "holds no sources. Send it in a zip with the source files"
                            : "is not a sourceModel");
        }
        vocabulary.check(model);
        for (NrmlElement part = nrml.nextPartOrOpen(GROUP); part != null; part = nrml.nextPartOrOpen(GROUP)) {
            if (part.is(GROUP)) {
                for (NrmlElement source = nrml.nextPart(); source != null; source = nrml.nextPart()) {
                    add(source, part);
                }
            } else {
                add(part, null);
            }
        }
        nrml.requireNoOtherModel();
        vocabulary.warnOfUnknown(context);
        context.warnOfAny(
                "hypocentres-not-read",
                "Hypocentres are at the middle of each rupture. The hypoList, slipList or hypoDepthDist is not read of ",
                withOwnHypocentres.stream());
        return List.copyOf(sources);
    }

    private void add(NrmlElement element, @Nullable NrmlElement group) {
        SeismicSource source = ofSource(element.optional("id"), () -> {
            if (group != null) {
                vocabulary.check(group);
            }
            NrmlVocabulary.requireAmong(element, KINDS);
            vocabulary.check(element);
            Integer earlier = lineOfId.put(element.attribute("id"), element.line());
            if (earlier != null) {
                throw element.fault("has the id of the source at line " + earlier);
            }
            return source(element, region(element, group));
        });
        context.countNamed(source.id() + source.name() + source.region(), source.numbers());
        sources.add(source);
    }

    private static SeismicSource ofSource(@Nullable String id, Supplier<SeismicSource> read) {
        try {
            return read.get();
        } catch (UnreadableFile e) {
            throw id == null ? e : new UnreadableFile("Source " + Problems.quote(id) + ": " + e.detail());
        }
    }

    private static String region(NrmlElement source, @Nullable NrmlElement group) {
        String own = source.optional("tectonicRegion");
        String inherited = group == null ? null : group.optional("tectonicRegion");
        if (own != null && inherited != null && !own.equals(inherited)) {
            throw source.fault(
                    "is of the region " + Problems.quote(own) + ", but its group of " + Problems.quote(inherited));
        }
        return inherited != null ? inherited : source.attribute("tectonicRegion");
    }

    private SeismicSource source(NrmlElement source, String region) {
        String id = source.attribute("id");
        String name = requireNonNullElse(source.optional("name"), "");
        if (source.is("pointSource")) {
            NrmlElement geometry = source.child("pointGeometry");
            NrmlElement position = geometry.child("Point").child("pos");
            Places place = NrmlGeometry.places(position);
            if (place.lons().size() != 1) {
                throw position.fault("must hold one longitude and one latitude");
            }
            return new SeismicSource.Points(
                    id,
                    name,
                    region,
                    place.lons(),
                    place.lats(),
                    List.of(NrmlMagnitudes.of(source)),
                    rectangles(source, geometry));
        } else if (source.is("multiPointSource")) {
            NrmlElement geometry = source.child("multiPointGeometry");
            Places places = NrmlGeometry.places(geometry.child("posList"));
            // Counted before the points' distributions are made, since one short list may stand for all of them.
            context.count(4L * places.lons().size());
            return new SeismicSource.Points(
                    id,
                    name,
                    region,
                    places.lons(),
                    places.lats(),
                    NrmlMagnitudes.ofPoints(
                            source.child("multiMFD"), places.lons().size()),
                    rectangles(source, geometry));
        } else if (source.is("areaSource")) {
            NrmlElement geometry = source.child("areaGeometry");
            Places ring = NrmlGeometry.places(geometry.child("Polygon")
                    .child("exterior")
                    .child("LinearRing")
                    .child("posList"));
            return new SeismicSource.Area(
                    id,
                    name,
                    region,
                    ring.lons(),
                    ring.lats(),
                    geometry.optionalNumber("discretization"),
                    NrmlMagnitudes.of(source),
                    rectangles(source, geometry));
        }
        double rake = source.child("rake").number();
        if (source.is("characteristicFaultSource")) {
            return new SeismicSource.Characteristic(
                    id, name, region, NrmlGeometry.any(source.child("surface")), rake, NrmlMagnitudes.of(source));
        }
        if (Stream.of("hypoList", "slipList", "hypoDepthDist")
                .anyMatch(list -> !source.all(list).isEmpty())) {
            withOwnHypocentres.add(id);
        }
        return new SeismicSource.Fault(
                id,
                name,
                region,
                source.is("simpleFaultSource")
                        ? NrmlGeometry.simple(source.child("simpleFaultGeometry"))
                        : NrmlGeometry.complex(source.child("complexFaultGeometry")),
                rake,
                NrmlMagnitudes.of(source),
                scaling(source));
    }

    private static Scaling scaling(NrmlElement source) {
        // OpenQuake also writes a name as a TOML table, in brackets.
        String relation = source.child("magScaleRel").text().replaceFirst("^\\[(\\w+)]$", "$1");
        return new Scaling(relation, source.child("ruptAspectRatio").number());
    }

    private static Rectangles rectangles(NrmlElement source, NrmlElement geometry) {
        return new Rectangles(
                geometry.child("upperSeismoDepth").number(),
                geometry.child("lowerSeismoDepth").number(),
                scaling(source),
                source.child("nodalPlaneDist").children().stream()
                        .map(plane -> new NodalPlane(
                                plane.number("probability"),
                                plane.number("strike"),
                                plane.number("dip"),
                                plane.number("rake")))
                        .toList(),
                source.child("hypoDepthDist").children().stream()
                        .map(depth -> new HypoDepth(depth.number("probability"), depth.number("depth")))
                        .toList());
    }
}
