package dev.driftline.messaging.codec;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.reassessment.Packed;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The codecs of numbers and strings, and of the unboxed lists {@link Doubles} and {@link Packed}. */
enum ScalarCodec implements Codec {
    NUMBER {
        @Override
        public Object read(JsonScanner in) {
            return in.number();
        }

        @Override
        public void write(Object value, JsonPrinter out) {
            out.number((Double) value);
        }
    },
    LONG {
        @Override
        public Object read(JsonScanner in) {
            return in.wholeNumber();
        }

        @Override
        public void write(Object value, JsonPrinter out) {
            out.wholeNumber((Long) value);
        }
    },
    INTEGER {
        @Override
        public Object read(JsonScanner in) {
            long value = in.wholeNumber();
            JsonScanner.require(value == (int) value);
            return (int) value;
        }

        @Override
        public void write(Object value, JsonPrinter out) {
            out.wholeNumber((Integer) value);
        }
    },
    TEXT {
        @Override
        public Object read(JsonScanner in) {
            return in.string();
        }

        @Override
        public void write(Object value, JsonPrinter out) {
            out.string((String) value);
        }
    },
    DOUBLES {
        @Override
        public Object read(JsonScanner in) {
            double[] values = new double[8];
            int size = 0;
            in.expect('[');
            if (!in.tryConsume(']')) {
                do {
                    if (size == values.length) {
                        values = Arrays.copyOf(values, 4 * size);
                    }
                    values[size++] = in.number();
                } while (in.tryConsume(','));
                in.expect(']');
            }
            return Doubles.first(size, values);
        }

        @Override
        public void write(Object value, JsonPrinter out) {
            Doubles values = (Doubles) value;
            out.raw('[');
            for (int i = 0; i < values.size(); i++) {
                if (i > 0) {
                    out.raw(',');
                }
                out.number(values.get(i));
            }
            out.raw(']');
        }
    },
    PACKED {
        @Override
        public Object read(JsonScanner in) {
            ByteBuffer text = in.plainString();
            JsonScanner.require(text.remaining() % 4 == 0); // Jackson wants the padding
            try {
                return Packed.wrap(Base64.getDecoder().decode(text).array());
            } catch (IllegalArgumentException e) {
                throw new UnsupportedJsonException();
            }
        }

        @Override
        public void write(Object value, JsonPrinter out) {
            out.raw('"');
            out.raw(Base64.getEncoder().encode(((Packed) value).bytes()));
            out.raw('"');
        }
    };

    private static final Map<Class<?>, ScalarCodec> BY_TYPE = Map.of(
            double.class, NUMBER,
            Double.class, NUMBER,
            long.class, LONG,
            Long.class, LONG,
            int.class, INTEGER,
            Integer.class, INTEGER,
            String.class, TEXT,
            Doubles.class, DOUBLES,
            Packed.class, PACKED);

    static @Nullable ScalarCodec of(Class<?> type) {
        return BY_TYPE.get(type);
    }
}
