package dev.driftline.gateway.earthquake.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.result.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineBlockTest {
    private static StoredLine assessed(String portfolio, String id, double score, int states) {
        return new StoredLine(
                new Place(0 - score, id, portfolio),
                1,
                2,
                null,
                new StoredLine.Figures(
                        new UUID(3, 4),
                        0.5f,
                        0.25f,
                        6,
                        new double[states],
                        states == 0 ? null : "USD",
                        1,
                        2,
                        4,
                        Double.NaN,
                        new double[0]));
    }

    private static List<StoredLine> linesOf(LineBlock block) {
        List<StoredLine> lines = new ArrayList<>();
        LineBlock.read(block.first().portfolio(), block.bytes(), lines::add);
        return lines;
    }

    @Test
    void everyLineComesBackFromABlockThatNamesItsEndsAndKeepsToOneBand() {
        SplittableRandom random = new SplittableRandom(1);
        List<StoredLine> lines = new ArrayList<>(IntStream.range(0, 400)
                .mapToObj(i -> assessed(
                        "p" + i % 2, "震" + i, i % 5 == 0 ? i % 3 / 2.0 : Math.exp(-random.nextDouble(50)), i % 6))
                .toList());
        lines.add(assessed("p0", "large", 0.3, 2_000));
        lines.add(new StoredLine(
                new Place(Place.NOT_LOCATED, "lost", "p1"),
                Double.NaN,
                Double.NaN,
                new Warning("no-location", "é".repeat(9_000)),
                null));

        List<StoredLine> read = new ArrayList<>();
        for (LineBlock block : LineBlock.of(lines)) {
            List<Place> places = linesOf(block).stream().map(StoredLine::place).toList();
            assertThat(places).isSorted().startsWith(block.first()).endsWith(block.last());
            assertThat(block.first().rank())
                    .isGreaterThanOrEqualTo(LineBlock.bandStart(block.last().rank()));
            read.addAll(linesOf(block));
        }

        lines.sort(Comparator.comparing(StoredLine::place));
        read.sort(Comparator.comparing(StoredLine::place));
        assertThat(read)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(lines);
    }

    @Test
    void theStoredFormDoesNotChange() {
        assertThat(HexFormat.of()
                        .formatHex(LineBlock.of(List.of(assessed("p", "b", 0.5, 1)))
                                .get(0)
                                .bytes()))
                .isEqualTo("bfe0000000000000" + "0000000162" + "3ff0000000000000" + "4000000000000000"
                        + "00000003555344"
                        + "00000000000000030000000000000004" + "3f000000" + "3e800000" + "00000006"
                        + "000000010000000000000000" + "3ff0000000000000" + "4000000000000000" + "4010000000000000"
                        + "7ff8000000000000" + "00000000");
        assertThat(List.of(-1.0, -0.3, -1e-30, 0.0, 2.0).stream().map(LineBlock::bandStart))
                .containsExactly(-2.0, -0.5, -0x1p-47, 0.0, 2.0);
    }

    @Test
    void placesAreOrderedAsPostgresOrdersUtf8() {
        assertThat(List.of(
                        new Place(-1, "z", "z"),
                        new Place(0, "a", "z"),
                        new Place(0, "ab", "a"),
                        new Place(0, "ab", "b"),
                        new Place(0, "Ａ", "a"),
                        new Place(0, "🏠", "a"),
                        new Place(0, "🏡", "a")))
                .isSorted();
    }
}
