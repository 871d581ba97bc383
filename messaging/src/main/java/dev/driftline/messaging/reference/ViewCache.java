package dev.driftline.messaging.reference;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.ReferenceData;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps what was made of uploads, within a bound. The newest entry stays whatever its size, so none is read twice in a row. */
final class ViewCache {
    private record Key(String hash, Class<?> view) {}

    private record Held(Object value, long numbers) {}

    private final long mostNumbers;
    private final Map<Key, Held> held = new LinkedHashMap<>(16, 0.75f, true);
    private final Object loading = new Object();
    private long numbers;

    ViewCache(long mostNumbers) {
        this.mostNumbers = mostNumbers;
    }

    /** One load runs at a time, which bounds memory, and holds up no thread whose view is there. */
    <V> V get(String hash, Class<V> view, Supplier<ReferenceData> load, Function<ReferenceData, V> make) {
        Key key = new Key(hash, view);
        Held found = find(key);
        if (found == null) {
            synchronized (loading) {
                found = find(key);
                if (found == null) {
                    ReferenceData data = load.get();
                    found = made(data, make);
                    keep(key, found);
                }
            }
        }
        if (found.value() instanceof Refusal refusal) {
            throw refusal;
        }
        return view.cast(found.value());
    }

    /** A refusal is kept too, or each building of a portfolio on the wrong kind of map would have it read again. */
    private static Held made(ReferenceData data, Function<ReferenceData, ?> make) {
        try {
            return new Held(requireNonNull(make.apply(data)), data.numbers());
        } catch (Refusal refusal) {
            return new Held(refusal, 1);
        }
    }

    private synchronized @Nullable Held find(Key key) {
        return held.get(key);
    }

    private synchronized void keep(Key key, Held value) {
        numbers += value.numbers();
        for (Iterator<Held> oldest = held.values().iterator(); numbers > mostNumbers && oldest.hasNext(); ) {
            numbers -= oldest.next().numbers();
            oldest.remove();
        }
        held.put(key, value);
    }
}
