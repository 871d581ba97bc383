package dev.driftline.system.deployment;

import static java.util.Objects.requireNonNull;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;

/** A service's real configuration: its properties files, and the typed settings in its compiled classes. */
record ServiceConfig(String name, Map<String, String> properties) {
    private static final String MAPPING = "io.smallrye.config.ConfigMapping";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^:}]+)");
    private static final String INCOMING = "org.eclipse.microprofile.reactive.messaging.Incoming";
    private static final Map<String, JavaClasses> CLASSES = new ConcurrentHashMap<>();

    /** A topic, and the group in which the service reads it. */
    record Lane(String topic, String group) {}

    static List<ServiceConfig> all() {
        return Stream.of("gateway", "hazard-service", "fragility-service", "loss-service")
                .map(ServiceConfig::read)
                .toList();
    }

    private static ServiceConfig read(String name) {
        Properties read = new Properties();
        try {
            for (String module : List.of("messaging", name)) {
                for (String file : List.of("META-INF/microprofile-config.properties", "application.properties")) {
                    String path = module + "/src/main/resources/" + file;
                    if (Files.exists(Tools.file(path))) {
                        read.load(new StringReader(Tools.text(path)));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ServiceConfig(
                name, read.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, read::getProperty)));
    }

    int port() {
        return Integer.parseInt(properties.get("quarkus.http.port"));
    }

    /** Prometheus's name for the service. */
    String job() {
        return "driftline-" + name;
    }

    /** One for each method that consumes a channel, so that a channel cannot be overlooked wherever it is configured. */
    List<Lane> lanes() {
        return classes().stream()
                .flatMap(type -> type.getMethods().stream())
                .flatMap(method -> method.tryGetAnnotationOfType(INCOMING).stream())
                .map(channel -> "mp.messaging.incoming." + channel.get("value").orElseThrow())
                .map(channel -> new Lane(
                        requireNonNull(properties.get(channel + ".topic"), channel + ".topic"),
                        properties.getOrDefault(channel + ".group.id", properties.get("quarkus.application.name"))))
                .toList();
    }

    private JavaClasses classes() {
        return CLASSES.computeIfAbsent(
                name,
                module -> new ClassFileImporter()
                        .importPaths(Tools.file("messaging/target/classes"), Tools.file(module + "/target/classes")));
    }

    /** The environment variables that the service is known to read. */
    Set<String> variables() {
        Set<String> settings = new HashSet<>(properties.keySet());
        settings.add("quarkus.config.locations");
        properties
                .values()
                .forEach(value -> PLACEHOLDER.matcher(value).results().forEach(found -> settings.add(found.group(1))));
        ProducerConfig.configNames().forEach(setting -> settings.add("kafka." + setting));
        for (JavaClass type : classes()) {
            type.tryGetAnnotationOfType(MAPPING)
                    .ifPresent(mapping ->
                            addSettings(mapping.get("prefix").orElseThrow().toString(), type, settings));
        }
        return settings.stream()
                .map(setting -> setting.replaceAll("\\W", "_").toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private static void addSettings(String prefix, JavaClass mapping, Set<String> settings) {
        mapping.getMethods().forEach(method -> {
            String setting = prefix + "." + method.getName().replaceAll("([a-z0-9])([A-Z])", "$1-$2");
            JavaClass value = method.getRawReturnType();
            if (value.isInterface() && value.getEnclosingClass().equals(Optional.of(mapping))) {
                addSettings(setting, value, settings);
            } else {
                settings.add(setting);
            }
        });
    }

    @Override
    public String toString() {
        return name;
    }
}
