package dev.driftline.contracts.reference;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import java.util.List;

/** The shape of a fault. It dips to the right of the direction in which its lines run. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface FaultSurface {
    /** About how many numbers this holds. */
    long numbers();

    /** Points in order, with their depths in km. */
    record Line(Doubles lons, Doubles lats, Doubles depths) {}

    /** A trace on the ground, projected down the dip between two depths. */
    @JsonTypeName("simple")
    record Simple(Doubles lons, Doubles lats, double dip, double upperDepth, double lowerDepth)
            implements FaultSurface {

        @Override
        public long numbers() {
            return 3 + 2L * lons.size();
        }
    }

    /** Two or more edges, from the top to the bottom, which all run the same way. */
    @JsonTypeName("complex")
    record Complex(List<Line> edges) implements FaultSurface {
        @Override
        public long numbers() {
            return edges.stream().mapToLong(edge -> 3L * edge.lons().size()).sum();
        }
    }

    /** Rectangles, for a characteristic source only. Each has four corners: top left, top right, bottom right, bottom left. */
    @JsonTypeName("planes")
    record Planes(List<Line> planes) implements FaultSurface {
        @Override
        public long numbers() {
            return 12L * planes.size();
        }
    }
}
