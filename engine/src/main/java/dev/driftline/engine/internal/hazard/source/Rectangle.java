package dev.driftline.engine.internal.hazard.source;

import dev.driftline.engine.internal.geo.UnitVector;

/**
 * A rupture's rectangle on a flat map, in km. It follows the Earth's curve, so its top is equally deep all along.
 *
 * @param offset from the map's origin to the centre, horizontally in the direction of dip
 */
record Rectangle(
        double sinStrike,
        double cosStrike,
        double sinDip,
        double cosDip,
        double halfLength,
        double halfWidth,
        double offset,
        double centreDepth) {

    /** The share by which a horizontal distance's square shrinks with each km of depth. */
    private static final double SHRINKING = 1 / UnitVector.EARTH_RADIUS_KM;

    /** The straight distance from a site at x km east and y km north. */
    double rrup(double x, double y) {
        double beyondEnd = positive(Math.abs(x * sinStrike + y * cosStrike) - halfLength);
        double across = x * cosStrike - y * sinStrike - offset;
        double downDip = across * cosDip - centreDepth * sinDip;
        downDip = downDip > halfWidth ? halfWidth : downDip;
        downDip = downDip < -halfWidth ? -halfWidth : downDip;
        double aside = across - downDip * cosDip;
        double depth = downDip * sinDip + centreDepth;
        return Math.sqrt((beyondEnd * beyondEnd + aside * aside) * (1 - depth * SHRINKING) + depth * depth);
    }

    double rjb(double x, double y) {
        double beyondEnd = positive(Math.abs(x * sinStrike + y * cosStrike) - halfLength);
        double aside = positive(Math.abs(x * cosStrike - y * sinStrike - offset) - halfWidth * cosDip);
        return Math.sqrt(beyondEnd * beyondEnd + aside * aside);
    }

    Rupture.Surface on(LocalPlane map) {
        return new Placed(this, map);
    }

    private static double positive(double value) {
        return value < 0 ? 0 : value;
    }

    record Placed(Rectangle rectangle, LocalPlane map) implements Rupture.Surface {
        @Override
        public double rrup(UnitVector site) {
            return rectangle.rrup(map.x(site), map.y(site));
        }

        @Override
        public double rjb(UnitVector site) {
            return rectangle.rjb(map.x(site), map.y(site));
        }
    }
}
