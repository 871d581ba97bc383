package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;

/** A flat map in km, x to the east and y to the north. Distances and azimuths from its origin are true. */
record LocalPlane(UnitVector origin, UnitVector east, UnitVector north) {
    static final double RADIUS = UnitVector.EARTH_RADIUS_KM;

    static LocalPlane at(UnitVector origin) {
        double ring = Math.sqrt(origin.x() * origin.x() + origin.y() * origin.y());
        UnitVector east =
                ring == 0 ? new UnitVector(0, 1, 0) : new UnitVector(-origin.y() / ring, origin.x() / ring, 0);
        return new LocalPlane(origin, east, origin.cross(east));
    }

    /** The km on the map for each unit of a place's east and north components, given the cosine of its angle away. */
    static double scale(double cosine) {
        double versine = 1 - cosine;
        if (versine < 0.02) {
            // The series of θ / sin θ, good to 1e-8 within 1,270 km.
            return RADIUS * (1 + versine * (1.0 / 3 + versine * (2.0 / 15 + versine * (2.0 / 35))));
        }
        double angle = Math.acos(Math.max(-1, cosine));
        return RADIUS * angle / Math.sin(angle);
    }

    double x(UnitVector place) {
        return scale(origin.dot(place)) * east.dot(place);
    }

    double y(UnitVector place) {
        return scale(origin.dot(place)) * north.dot(place);
    }

    UnitVector place(double x, double y) {
        double distance = Math.sqrt(x * x + y * y);
        if (distance == 0) {
            return origin;
        }
        double up = Math.cos(distance / RADIUS);
        double out = Math.sin(distance / RADIUS) / distance;
        return new UnitVector(
                up * origin.x() + out * (x * east.x() + y * north.x()),
                up * origin.y() + out * (x * east.y() + y * north.y()),
                up * origin.z() + out * (x * east.z() + y * north.z()));
    }
}
