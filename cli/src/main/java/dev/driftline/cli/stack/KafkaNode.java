package dev.driftline.cli.stack;

import java.nio.file.Files;
import java.nio.file.Path;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;

/** The main class of the Kafka process: formats the storage on first use, then serves until it is stopped. */
public final class KafkaNode {
    private KafkaNode() {}

    /** Takes the path of the node's settings, and the folder that they name as its storage. */
    public static void main(String[] args) {
        String settings = args[0];
        if (!Files.exists(Path.of(args[1], "meta.properties"))) {
            String[] format = {"format", "--config=" + settings, "--cluster-id=" + Uuid.randomUuid()};
            int exitCode = StorageTool.execute(format, System.out);
            if (exitCode != 0) {
                System.exit(exitCode);
            }
        }
        kafka.Kafka.main(new String[] {settings});
    }
}
