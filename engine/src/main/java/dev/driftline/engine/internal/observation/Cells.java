package dev.driftline.engine.internal.observation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Divides a portfolio's area into cells, each of which has one error of its locality. The cell whose buildings are most
 * scattered is halved again and again, so cells are small where buildings are dense. It is immutable.
 */
final class Cells {
    private static final int MOST = 500;
    private static final double SMALLEST_RADIUS_KM = 0.05;
    private static final double KM_PER_DEGREE = 111.195;

    private final double middleLon;
    private final double kmPerDegreeEast;
    private final Node root;
    private final List<Node> cells;

    /** A rectangle of the plane: a cell, or else two halves. */
    private static final class Node {
        final double[] centre = new double[2];
        final double scatter;
        final int axis;
        List<double[]> places;
        List<Node> halves = List.of();
        int number;

        Node(List<double[]> places) {
            this.places = places;
            double[] squares = new double[2];
            for (int along = 0; along < 2; along++) {
                for (double[] place : places) {
                    centre[along] += place[along] / places.size();
                }
                for (double[] place : places) {
                    squares[along] += (place[along] - centre[along]) * (place[along] - centre[along]);
                }
            }
            axis = squares[0] >= squares[1] ? 0 : 1;
            double sum = squares[0] + squares[1];
            scatter = sum > places.size() * SMALLEST_RADIUS_KM * SMALLEST_RADIUS_KM ? sum : 0;
        }

        int halfOf(double[] place) {
            return place[axis] <= centre[axis] ? 0 : 1;
        }

        void split() {
            List<List<double[]>> parts = List.of(new ArrayList<>(), new ArrayList<>());
            places.forEach(place -> parts.get(halfOf(place)).add(place));
            halves = parts.stream().map(Node::new).toList();
            places = List.of();
        }
    }

    /** Takes at least one building. */
    Cells(List<SurveyedBuilding> buildings) {
        middleLon = buildings.get(0).lon();
        kmPerDegreeEast = KM_PER_DEGREE
                * Math.cos(Math.toRadians(buildings.stream()
                        .mapToDouble(SurveyedBuilding::lat)
                        .average()
                        .orElseThrow()));
        root = new Node(buildings.stream()
                .map(building -> project(building.lat(), building.lon()))
                .toList());
        PriorityQueue<Node> widestFirst = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.scatter));
        widestFirst.add(root);
        while (widestFirst.size() < MOST && widestFirst.element().scatter > 0) {
            Node widest = widestFirst.remove();
            widest.split();
            widestFirst.addAll(widest.halves);
        }
        cells = List.copyOf(widestFirst);
        for (int number = 0; number < cells.size(); number++) {
            cells.get(number).number = number;
            cells.get(number).places = List.of();
        }
    }

    int count() {
        return cells.size();
    }

    /** The number of the cell that holds a place. Every place has one. */
    int at(double lat, double lon) {
        double[] place = project(lat, lon);
        Node node = root;
        while (!node.halves.isEmpty()) {
            node = node.halves.get(node.halfOf(place));
        }
        return node.number;
    }

    double kmBetween(int one, int other) {
        double east = cells.get(one).centre[0] - cells.get(other).centre[0];
        double north = cells.get(one).centre[1] - cells.get(other).centre[1];
        return Math.sqrt(east * east + north * north);
    }

    private double[] project(double lat, double lon) {
        double east = lon - middleLon;
        return new double[] {(east - 360 * Math.rint(east / 360)) * kmPerDegreeEast, lat * KM_PER_DEGREE};
    }
}
