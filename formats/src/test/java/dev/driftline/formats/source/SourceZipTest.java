package dev.driftline.formats.source;

import static dev.driftline.formats.source.SourceSamples.GMM;
import static dev.driftline.formats.source.SourceSamples.everyKind;
import static dev.driftline.formats.source.SourceSamples.job;
import static dev.driftline.formats.source.SourceSamples.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.reference.SourceModel.Branch;
import dev.driftline.contracts.reference.SourceModel.GroundMotionBranch;
import dev.driftline.contracts.reference.SourceModel.Region;
import dev.driftline.contracts.reference.SourceModel.Settings;
import dev.driftline.formats.archive.Zips;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceZipTest {
    private static final String SETTING = "description = A job";

    @Test
    void readsAJobWithItsTreesAcrossFolders() {
        SourceSamples.Read read = read((ReferenceKind) null, job());
        SourceModel model = read.model();

        assertThat(model.files())
                .extracting(SourceModel.SourceFile::name)
                .containsExactly("model/a.xml", "model/more/b.csv");
        assertThat(model.branches())
                .containsExactly(new Branch("one", 0.25, List.of(0)), new Branch("both", 0.75, List.of(0, 1)));
        assertThat(model.regions())
                .containsExactly(
                        new Region(
                                "Crust",
                                List.of(
                                        new GroundMotionBranch("BooreEtAl2014", 0.6, Map.of("SA(1.0)", 1.0)),
                                        new GroundMotionBranch("BindiEtAl2011", 0.4, Map.of("SA(1.0)", 0.0))),
                                150,
                                5.0),
                        new Region("All", List.of(new GroundMotionBranch("SadighEtAl1997", 1, null)), 250, 5.0));
        assertThat(model.settings()).isEqualTo(new Settings(2.5, 2, 2, 10, 0.2, 600.0, false));
        assertThat(read.warnings()).doesNotContain("unused");
    }

    @Test
    void optionsOverrideTheJob() {
        SourceModel model = read(
                        job("BindiEtAl2011", "Unheard2030", "'Crust': 150", "'Crust': [(5, 50), (8, 300)]"),
                        GMM,
                        "truncation=none",
                        "maxDistance=80",
                        "meshSpacing=1",
                        "areaSpacing=3",
                        "binWidth=0.05")
                .model();

        assertThat(model.settings()).isEqualTo(new Settings(null, 1, 1, 3, 0.05, 600.0, true));
        assertThat(model.regions().get(0))
                .isEqualTo(new Region("Crust", List.of(new GroundMotionBranch("BooreEtAl2014", 1, null)), 80, 5.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            trees/gsim.xml | gsim.xml | model/job.ini | 'gsim.xml', which is missing
            ../more/b.csv | more/b.csv | trees/sources.xml | 'more/b.csv', which is missing
            ../more/b.csv | ../../../model/a.xml | trees/sources.xml | outside the zip
            ../more/b.csv | /model/a.xml | trees/sources.xml | outside the zip
            trees/gsim.xml | C:\\model\\trees\\gsim.xml | model/job.ini | outside the zip
            ../more/b.csv | ./../a.xml | 'both' | names a file twice
            >0.25< | >0.2< | trees/sources.xml | sum to 0.95, not 1
            >0.6< | >0.7< | trees/gsim.xml | 'Crust' has weights that sum to 1.1
            "SA(1.0)">0< | "SA(1.0)">0.5< | trees/gsim.xml | weights for SA(1.0) that sum to 1.5
            Type="All" | Type="all" | trees/gsim.xml | no ground-motion model for the region 'All'
            Type="All" | Type="Crust" | trees/gsim.xml | second set of branches
            [BooreEtAl2014] | [BooreEtAl2014] region = "JPN" | trees/gsim.xml | region = "JPN"
            <uncertaintyModel>Bindi | <uncertaintyModel scale="2">Bindi | trees/gsim.xml | parameters ('scale')
            BindiEtAl2011 | ChiouYoungs2014 | ChiouYoungs2014 | could stand in
            </logicTreeBranchSet> | </logicTreeBranchSet><logicTreeBranchSet uncertaintyType="bGRRelative" applyToSources="f"/> | trees/sources.xml | 'bGRRelative' for source 'f'
            description = A job | minimum_distance = 5 | model/job.ini: Line 2 | minimum_distance changes the hazard
            description = A job | discard_trts = Crust | model/job.ini | only the wanted sources
            description = A job | gsim = BooreEtAl2014 | model/job.ini | cannot go with
            description = A job | truncation_level = 3 | model/job.ini | line 2 too
            'Crust': 150 | 'Crust': [(5, 50)] | model/job.ini | depends on the magnitude
            'default' | 'other' | model/job.ini | no distance for the region 'All'
            spacing = 2 | spacing = 0 | model/job.ini | must be above 0
            10 45 10.5 45.1 | 10 45 10 45 | model/a.xml | 'f'
            <dip>50 | <dip>steep | model/a.xml | Source 'f': Line 2
            6,45,10 | 6,95,10 | model/more/b.csv | column 'lat'
            """)
    void refusesByTheFilesName(String text, String replacement, String place, String reason) {
        assertThatThrownBy(() -> read(job(text, replacement)))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll(place, reason);
    }

    @Test
    void namesEachSettingThatItLeaves() {
        String settings = "minimun_magnitude = 6\nsite_model_file = sites.csv\nshift_hypo = false\nrandom_seed = 3";

        assertThat(read(job(SETTING, settings)).warnings().lines().filter(line -> line.startsWith("setting-unused")))
                .containsExactly(
                        "setting-unused: model/job.ini: site_model_file is not applied: each site or building gives its own Vs30.",
                        "setting-unused: model/job.ini: The setting 'minimun_magnitude' is not read.");
    }

    @Test
    void withoutAJobSourceFilesAreAddedUpAndATreeIsFound() {
        String tree = """
                <nrml><logicTree><logicTreeBranchSet uncertaintyType="gmpeModel" applyToTectonicRegionType="*">
                <logicTreeBranch><uncertaintyModel>BindiEtAl2011</uncertaintyModel><uncertaintyWeight>1</uncertaintyWeight>
                </logicTreeBranch></logicTreeBranchSet></logicTree></nrml>""";
        SourceSamples.Read read = read(
                (ReferenceKind) null,
                Zips.zip("a.xml", everyKind(), "b.xml", everyKind(), "tree.xml", tree, "README", "Two files."));

        assertThat(read.model().branches()).containsExactly(new Branch("only", 1, List.of(0, 1)));
        assertThat(read.model().regions().get(1).models())
                .containsExactly(new GroundMotionBranch("BindiEtAl2011", 1, null));
        assertThat(read.warnings()).contains("files-added", "repeated-ids", "'README' is not used");
    }

    @Test
    void saysWhatALonePartNeeds() {
        assertThatThrownBy(() -> read("[a]\nsource_model_file = a.xml".getBytes(UTF_8)))
                .hasMessageContaining("Send a zip");
        assertThatThrownBy(() -> read(ReferenceKind.HAZARD_MAP, everyKind())).hasMessageContaining("/v1/source-models");
        assertThatThrownBy(() -> read(ReferenceKind.RECORD, everyKind(), GMM))
                .hasMessageContaining("source model only");
        assertThatThrownBy(() -> read(everyKind(), GMM, "im=PGA")).hasMessageContaining("not those of curves");
    }
}
