package dev.driftline.gateway.console;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** Settings of the console. */
@ConfigMapping(prefix = "driftline.console")
public interface ConsoleSettings {
    /** A tile server's address, with {z}, {x} and {y}. Without one, maps show coasts only and load nothing else. */
    Optional<String> tiles();

    /** The credit that the tile server asks for, as plain text. */
    Optional<String> tilesCredit();
}
