package dev.driftline.system.harness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each test that has a {@link Stack} parameter the one stack of the whole run, up and ready.
 *
 * <p>Kafka and PostgreSQL come from Testcontainers where Docker answers, and are the embedded servers otherwise or with
 * {@code -Ddriftline.embedded}. With {@code -Ddriftline.stack=DIR}, the tests use the stack that is running on that
 * data folder.
 */
public final class SharedStack implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Stack.class;
    }

    @Override
    public Stack resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Holder.class, type -> new Holder(unoptimised(context)), Holder.class)
                .readyStack();
    }

    /** The variables of the processes that need no optimising compiler. The others run the vector kernels, as users' do. */
    private static List<String> unoptimised(ExtensionContext context) {
        return context.getTags().contains(Stack.RESTARTS)
                ? List.of("DRIFTLINE_JAVA_OPTS")
                : List.of("DRIFTLINE_JAVA_OPTS_GATEWAY", "DRIFTLINE_JAVA_OPTS_HAZARD_SERVICE");
    }

    /** JUnit closes this after the last test. */
    private static final class Holder implements AutoCloseable {
        private final Stack stack;
        private @Nullable Containers containers;
        private @Nullable AssertionError failedStart;

        Holder(List<String> unoptimised) {
            String borrowed = System.getProperty("driftline.stack", "");
            if (!borrowed.isEmpty()) {
                stack = Stack.borrow(Checkout.ROOT.resolve(borrowed));
                return;
            }
            if (!Boolean.getBoolean("driftline.embedded") && Containers.dockerAnswers()) {
                containers = new Containers();
            }
            Map<String, String> settings = new HashMap<>(containers == null ? Map.of() : containers.start());
            unoptimised.forEach(variable -> settings.put(variable, Stack.SHORT_LIVED));
            stack = Stack.create(settings);
            // An interrupted build must not leave the detached stack running.
            Runtime.getRuntime().addShutdownHook(new Thread(stack::close));
        }

        Stack readyStack() {
            if (failedStart != null) {
                throw new AssertionError("The stack did not start for an earlier test", failedStart);
            }
            if (!stack.isUp()) {
                try {
                    stack.down();
                    stack.up();
                } catch (AssertionError e) {
                    failedStart = e;
                    throw e;
                }
            }
            return stack;
        }

        @Override
        public void close() {
            stack.close();
            if (containers != null) {
                containers.close();
            }
        }
    }
}
