package dev.driftline.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path root;

    private LocalStack stack() {
        return new LocalStack(Installation.current(), root, line -> {});
    }

    private DataFolder started() throws IOException {
        var data = new DataFolder(root);
        data.open();
        Files.createDirectories(data.run());
        Plan.of(8080, Map.of(), 0).save(data);
        return data;
    }

    @Test
    void leavesSomeoneElsesFilesAlone() throws Exception {
        Path theirs =
                Files.writeString(Files.createDirectory(root.resolve("run")).resolve("notes"), "mine");

        assertThat(stack().stop()).isFalse();
        assertThatThrownBy(new DataFolder(root)::open).hasMessageContaining("not a Driftline data folder");

        assertThat(theirs).hasContent("mine");
    }

    @Test
    void refusesAnotherFormat() throws IOException {
        Files.writeString(root.resolve("driftline.format"), "99\n");

        assertThatThrownBy(new DataFolder(root)::open).hasMessageContaining("format '99'");
    }

    @Test
    void stopsARecordedProcessButNotOneThatReusedAPid() throws Exception {
        DataFolder data = started();
        Process ours = new ProcessBuilder("sleep", "60").start();
        Process other = new ProcessBuilder("sleep", "60").start();
        try {
            ProcessRecord.of("gateway", ours.pid(), 0).save(data);
            new ProcessRecord("kafka", other.pid(), "an earlier time", true, 0).save(data);

            assertThat(stack().stop()).isTrue();

            assertThat(ours.waitFor()).isEqualTo(143);
            assertThat(other.isAlive()).isTrue();
        } finally {
            ours.destroy();
            other.destroy();
        }
    }

    @Test
    void getsOverRecordsThatAPowerCutDamaged() throws Exception {
        DataFolder data = started();
        Files.write(data.processRecord("gateway"), new byte[64]);
        Files.writeString(data.processRecord("kafka"), "pid=");

        assertThat(stack().status()).isEmpty();
        Files.write(data.plan(), new byte[] {(byte) 0xff, 0});
        assertThat(stack().stop()).isFalse();
        assertThat(data.run()).doesNotExist();
    }
}
