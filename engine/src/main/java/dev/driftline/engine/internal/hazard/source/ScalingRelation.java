package dev.driftline.engine.internal.hazard.source;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SeismicSource;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The relations between a rupture's magnitude and its area, without scatter. Each is log10 A = slope · M + intercept. */
enum ScalingRelation {
    WELLS_COPPERSMITH("WC1994", new Line(0.90, -3.42), new Line(0.98, -3.99), new Line(0.82, -2.87)),
    LEONARD_INTERPLATE("Leonard2014_Interplate", new Line(1, -3.99), new Line(1, -4), new Line(1, -4)),
    LEONARD_STABLE("Leonard2014_SCR", new Line(1, -4.18), new Line(1, -4.19), new Line(1, -4.19)),
    STRASSER_INTERFACE("StrasserInterface", new Line(0.952, -3.476)),
    STRASSER_SLAB("StrasserIntraslab", new Line(0.89, -3.225)),
    CEUS("CEUS2011", new Line(1, -4.366)),
    PEER("PeerMSR", new Line(1, -4)),
    POINT("PointMSR", new Line(0, -4));

    private record Line(double slope, double intercept) {}

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // the list is unmodifiable
    private final List<Line> strikeSlipReverseNormal;

    ScalingRelation(String label, Line any) {
        this(label, any, any, any);
    }

    ScalingRelation(String label, Line strikeSlip, Line reverse, Line normal) {
        this.label = label;
        strikeSlipReverseNormal = List.of(strikeSlip, reverse, normal);
    }

    /** Checks the aspect ratio too. */
    static ScalingRelation of(SeismicSource.Scaling scaling) {
        Require.within("the aspect ratio", scaling.aspectRatio(), 0.001, 1000);
        for (ScalingRelation relation : values()) {
            if (relation.label.equals(scaling.relation())) {
                return relation;
            }
        }
        throw Require.refusal("Driftline has no scaling relation " + Problems.quote(scaling.relation())
                + ". These could stand in: "
                + Stream.of(values()).map(relation -> relation.label).collect(Collectors.joining(", ")) + ".");
    }

    /** In km². */
    double area(double magnitude, double rake) {
        boolean strikeSlip = Math.abs(rake) <= 45 || Math.abs(rake) >= 135;
        Line line = strikeSlipReverseNormal.get(strikeSlip ? 0 : rake > 0 ? 1 : 2);
        return Math.pow(10, line.slope() * magnitude + line.intercept());
    }
}
