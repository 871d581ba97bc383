package dev.driftline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileToSendTest {
    @Test
    void oneFileIsSentAsItIsAndKept(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "a");

        try (FileToSend sent = FileToSend.of(List.of(file))) {
            assertThat(sent.path()).isEqualTo(file);
        }
        assertThat(file).exists();
    }

    @Test
    void anExposureModelGoesWithTheTablesInItsFolderAlone(@TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("model/tables"));
        for (String name : List.of("secret", "model/other.csv", "model/tables/a.csv")) {
            Files.writeString(folder.resolve(name), name);
        }
        String xml = "<nrml><exposureModel><assets>%s</assets></exposureModel></nrml>";
        Path model = Files.writeString(folder.resolve("model/e.xml"), xml.formatted("tables/a.csv"));

        try (FileToSend sent = FileToSend.ofBuildings(model);
                ZipFile zip = new ZipFile(sent.path().toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("e.xml", "tables/a.csv");
        }
        Files.writeString(model, xml.formatted("../secret"));
        assertThatThrownBy(() -> FileToSend.ofBuildings(model)).hasMessageContaining("outside its folder");
    }

    @Test
    void aJobGoesWithItsTreesAndSourcesAlone(@TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("model/trees"));
        for (String name : List.of("other.xml", "model/a.xml", "model/results.csv")) {
            Files.writeString(folder.resolve(name), name);
        }
        String tree = """
                <nrml><logicTree><logicTreeBranchSet uncertaintyType="sourceModel"><logicTreeBranch>
                <uncertaintyModel>%s</uncertaintyModel><uncertaintyWeight>1</uncertaintyWeight>
                </logicTreeBranch></logicTreeBranchSet></logicTree></nrml>""";
        List<Path> job = List.of(
                Files.writeString(folder.resolve("model/job.ini"), "source_model_logic_tree_file = trees/t.xml"));
        Files.writeString(folder.resolve("model/trees/t.xml"), tree.formatted("../a.xml"));

        try (FileToSend sent = FileToSend.ofReferenceData(job);
                ZipFile zip = new ZipFile(sent.path().toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("a.xml", "job.ini", "trees/t.xml");
        }
        Files.writeString(folder.resolve("model/trees/t.xml"), tree.formatted("../../other.xml"));
        assertThatThrownBy(() -> FileToSend.ofReferenceData(job)).hasMessageContaining("outside its folder");
    }

    @Test
    void foldersAndSeveralFilesBecomeOneTemporaryZip(@TempDir Path folder) throws IOException {
        Path model = Files.createDirectories(folder.resolve("model/tables")).resolve("..");
        for (String name : List.of("a.csv", "model/a.csv", "model/.hidden", "model/tables/b.csv")) {
            Files.writeString(folder.resolve(name), name);
        }

        FileToSend sent = FileToSend.of(List.of(model.normalize(), folder.resolve("a.csv")));
        try (sent;
                ZipFile zip = new ZipFile(sent.path().toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("a.csv", "tables/b.csv", "2/a.csv");
        }
        assertThat(sent.path()).doesNotExist();
    }
}
