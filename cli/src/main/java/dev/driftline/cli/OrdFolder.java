package dev.driftline.cli;

import dev.driftline.cli.client.GatewayClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A folder that takes an analysis's ORD tables, in place of those of any earlier one. Its other files stay. */
record OrdFolder(Path path) {
    private static final Pattern TABLE =
            Pattern.compile("(gul|il|ri)_S[12]_(selt|mplt|ept|alt)\\.csv|S[12]_summary-info\\.csv|warnings\\.csv");

    /** Makes it, so that a bad path is known before any work is done. */
    static OrdFolder create(Path path) throws IOException {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new CommandException(path + " is not a folder.");
        }
        return new OrdFolder(Files.createDirectories(path));
    }

    void download(GatewayClient client, String route) throws IOException, InterruptedException {
        Path download = Files.createTempFile("driftline-", ".zip");
        try {
            client.download(route, "application/zip", download);
            try (ZipFile zip = new ZipFile(download.toFile())) {
                removeEarlierTables();
                for (ZipEntry entry : zip.stream().toList()) {
                    if (TABLE.matcher(entry.getName()).matches()) {
                        Files.copy(
                                zip.getInputStream(entry),
                                path.resolve(entry.getName()),
                                StandardCopyOption.REPLACE_EXISTING);
                    }
                }
            }
        } finally {
            Files.delete(download);
        }
    }

    private void removeEarlierTables() throws IOException {
        List<Path> earlier;
        try (Stream<Path> files = Files.list(path)) {
            earlier = files.filter(file ->
                            TABLE.matcher(String.valueOf(file.getFileName())).matches())
                    .toList();
        }
        for (Path file : earlier) {
            Files.delete(file);
        }
    }
}
