package dev.driftline.gateway.earthquake.maps;

import com.github.benmanes.caffeine.cache.Cache;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.reassessment.Lattice;
import dev.driftline.contracts.reassessment.MapPiece;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.cache.Caches;
import dev.driftline.gateway.earthquake.MapHeader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads a ShakeMap's values from its tiles, fetching only those that are asked for, and keeping a bounded number. */
public final class TiledMap {
    private static final int MOST_BYTES = 48_000_000;

    private final MapHeader header;
    private final IntFunction<byte[]> fetch;
    private final Cache<Integer, ByteBuffer> tiles = Caches.weighing(MOST_BYTES, (number, tile) -> tile.capacity());

    /** Neighbouring points mostly share a tile, and this is quicker to ask than the cache. */
    private @Nullable Tile last;

    private record Tile(int number, ByteBuffer values) {}

    TiledMap(MapHeader header, IntFunction<byte[]> fetch) {
        this.header = header;
        this.fetch = fetch;
    }

    public Lattice lattice() {
        return header.lattice();
    }

    public List<Measure> measures() {
        return header.layers().stream().map(MapHeader.Planes::im).toList();
    }

    /** One of the map's measures at some of its points. */
    public MapPiece.PieceLayer layer(Measure im, BitSet wanted) {
        double[] points = wanted.stream().asDoubleStream().toArray();
        int plane = plane(im);
        return new MapPiece.PieceLayer(
                im, Packed.of(points), values(plane, points), hasSigmas(im) ? values(plane + 1, points) : null);
    }

    /** PGA, where the map has it. */
    public Measure leadingMeasure() {
        return plane(Measure.PGA) >= 0 ? Measure.PGA : header.layers().get(0).im();
    }

    /** The plane of a measure's medians; -1 if the map lacks it. */
    public int plane(Measure im) {
        int plane = 0;
        for (MapHeader.Planes layer : header.layers()) {
            if (layer.im().equals(im)) {
                return plane;
            }
            plane += layer.count();
        }
        return -1;
    }

    /** Whether the plane after the measure's medians holds its sigmas. */
    public boolean hasSigmas(Measure im) {
        return header.layers().contains(new MapHeader.Planes(im, true));
    }

    /** NaN where the ShakeMap had an impossible value. */
    public float value(int plane, int point) {
        int row = point / header.lattice().columns();
        int column = point % header.lattice().columns();
        int number = row / header.side() * header.tilesAcross() + column / header.side();
        int place =
                (plane * header.height(number) + row % header.side()) * header.width(number) + column % header.side();
        return tile(number).getFloat(place * Float.BYTES);
    }

    private ByteBuffer tile(int number) {
        Tile tile = last;
        if (tile == null || tile.number() != number) {
            tile = new Tile(number, tiles.get(number, missing -> ByteBuffer.wrap(fetch.apply(missing))));
            last = tile;
        }
        return tile.values();
    }

    private Packed values(int plane, double[] points) {
        double[] values = new double[points.length];
        Arrays.setAll(values, i -> value(plane, (int) points[i]));
        return Packed.of(values);
    }
}
