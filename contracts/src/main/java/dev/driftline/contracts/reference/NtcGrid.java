package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import java.util.List;

/** Italy's reference grid: D.M. 14 January 2008, Annex B, Table 1. */
@JsonTypeName("ntc-grid")
public record NtcGrid(List<Node> nodes) implements ReferenceData {
    /** The return periods of each node's parameters, in years. */
    public static final Doubles RETURN_PERIODS = Doubles.of(30, 50, 72, 101, 140, 201, 475, 975, 2475);

    /** The next node to the east has the next id; the next to the south has an id higher by this. */
    public static final int ROW_LENGTH = 222;

    /** A node, with ag (in g), F0 and Tc* (in s) for each return period. */
    public record Node(int id, double lon, double lat, Doubles ag, Doubles f0, Doubles tcStar) {}

    @Override
    public ReferenceKind kind() {
        return ReferenceKind.HAZARD_MAP;
    }

    @Override
    public long numbers() {
        return nodes.size() * (3L + 3L * RETURN_PERIODS.size());
    }
}
