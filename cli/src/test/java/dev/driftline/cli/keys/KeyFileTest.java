package dev.driftline.cli.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyFileTest {
    @Test
    void anEntryHoldsTheHashOfTheTokensText() {
        assertThat(Key.of("ci", "reader", "abc", List.of("eu:north", "south")).entry())
                .isEqualTo("ci:reader:ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad:eu:north+south");
        assertThatThrownBy(() -> Key.of("ci", "reader", "abc", List.of("a+b")))
                .hasMessageContaining("repeat --portfolio");
        assertThatThrownBy(() -> Key.of("ci", "admin", "abc", List.of())).hasMessageContaining("--role");
    }

    @Test
    void addsListsAndRemovesAndKeepsOtherLines(@TempDir Path folder) throws IOException {
        KeyFile file = new KeyFile(Files.writeString(folder.resolve("keys"), "# ours: a: b"));
        Key key = Key.of("ci", "reader", Key.newToken(), List.of("eu:north"));

        assertThat(file.add(key)).isTrue();
        assertThat(file.add(key)).isFalse();
        assertThat(file.list()).containsExactly(key);
        assertThat(file.remove("c")).isFalse();
        assertThat(file.remove("ci")).isTrue();
        assertThat(file.path()).hasContent("# ours: a: b");
    }
}
