package dev.driftline.messaging.codec;

import java.util.List;

/** The part of an event that a reader needs. The rest is checked to be JSON, and passed over. */
public final class Outline<T> {
    private final Class<T> type;
    private final Codec codec;

    private Outline(Class<T> type, Codec codec) {
        this.type = type;
        this.codec = codec;
    }

    static <T> Outline<T> whole(Class<T> type) {
        return new Outline<>(type, Codecs.of(type));
    }

    /** A record without some fields, each named by its path, such as {@code damage.matrix}. */
    public static <T extends Record> Outline<T> without(Class<T> type, String... paths) {
        RecordCodec codec = (RecordCodec) Codecs.of(type);
        for (String path : paths) {
            codec = codec.without(List.of(path.split("\\.")));
        }
        return new Outline<>(type, codec);
    }

    Class<T> type() {
        return type;
    }

    Codec codec() {
        return codec;
    }
}
