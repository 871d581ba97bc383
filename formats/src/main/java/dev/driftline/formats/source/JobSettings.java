package dev.driftline.formats.source;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.SourceModel.GroundMotionBranch;
import dev.driftline.contracts.reference.SourceModel.Region;
import dev.driftline.contracts.reference.SourceModel.Settings;
import dev.driftline.formats.source.JobFile.Setting;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.SourceOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Settles how a source model is computed: by the upload's options, else by its job, else by the defaults. Every setting of
 * a job is applied, known to leave a site's mean curve alone, named in a warning, or refused.
 */
final class JobSettings {
    static final String SOURCE_TREE = "source_model_logic_tree_file";
    static final String SOURCE_FILE = "source_model_file";
    static final String GROUND_MOTION_TREE = "gsim_logic_tree_file";
    static final String GROUND_MOTION_MODEL = "gsim";

    private static final Set<String> APPLIED = Set.of(
            SOURCE_TREE,
            SOURCE_FILE,
            GROUND_MOTION_TREE,
            GROUND_MOTION_MODEL,
            "truncation_level",
            "maximum_distance",
            "minimum_magnitude",
            "rupture_mesh_spacing",
            "complex_fault_mesh_spacing",
            "area_source_discretization",
            "width_of_mfd_bin",
            "reference_vs30_value");

    /** They choose OpenQuake's sites, outputs, shortcuts and random draws, or feed models that Driftline lacks. */
    private static final Set<String> WITHOUT_EFFECT = Set.copyOf(PlainValues.split("""
            description calculation_mode export_dir exports random_seed master_seed ses_seed minimum_engine_version
            concurrent_tasks split_sources split_time split_by_gsim tiling tile_spec cache
            sites sites_csv sites_file region region_grid_spacing
            intensity_measure_types intensity_measure_types_and_levels investigation_time poes return_periods
            hazard_maps uniform_hazard_spectra mean mean_hazard_curves quantiles quantile_hazard_curves max
            max_hazard_curves std individual_rlzs individual_curves use_rates sampling_method oversampling
            pointsource_distance ps_grid_spacing collapse_level
            max_sites_disagg poes_disagg iml_disagg disagg_by_src disagg_outputs disagg_bin_edges num_rlzs_disagg
            mag_bin_width distance_bin_width coordinate_bin_width num_epsilon_bins epsilon_star
            ses_per_logic_tree_path ground_motion_fields hazard_curves_from_gmfs compare_with_classical minimum_intensity
            reference_vs30_type reference_depth_to_1pt0km_per_sec reference_depth_to_1pt4km_per_sec
            reference_depth_to_2pt5km_per_sec"""));

    private static final String OWN_VS30 = "each site or building gives its own Vs30";
    private static final String TRIM_SOURCES = "Source files with only the wanted sources could stand in";
    private static final String USE_VS30 = "Each building's own Vs30 could stand in";
    private static final String WITHOUT_IT = "The job without it could stand in, and gives other figures";

    /** Why each setting is not applied. */
    private static final Map<String, String> NOT_APPLIED = Map.of(
            "site_model_file",
            OWN_VS30,
            "override_vs30",
            OWN_VS30,
            "number_of_logic_tree_samples",
            "every branch counts, by its weight",
            "horiz_comp_to_geom_mean",
            "each ground-motion model keeps its own horizontal component");

    /** What could stand in for each setting that Driftline cannot compute. */
    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry("discard_trts", TRIM_SOURCES),
            Map.entry("source_id", TRIM_SOURCES),
            Map.entry("source_nodes", TRIM_SOURCES),
            Map.entry("tectonic_region_type", TRIM_SOURCES),
            Map.entry("smlt_branch", "A logic tree of that one branch could stand in"),
            Map.entry("amplification_csv", USE_VS30),
            Map.entry("amplification_file", USE_VS30),
            Map.entry("minimum_distance", WITHOUT_IT),
            Map.entry("maximum_rupture_depth", WITHOUT_IT),
            Map.entry("shift_hypo", WITHOUT_IT),
            Map.entry("reference_backarc", WITHOUT_IT),
            Map.entry("reqv_file", WITHOUT_IT),
            Map.entry("reqv_hdf5", WITHOUT_IT));

    /** The values with which a setting does nothing. */
    private static final Pattern OFF = Pattern.compile("(?i)false|0(\\.0*)?|\\*|\\{}");

    private final JobFile job;
    private final SourceOptions options;

    private JobSettings(JobFile job, SourceOptions options) {
        this.job = job;
        this.options = options;
    }

    /** Refuses the settings that Driftline cannot compute, and warns of those that it leaves. */
    static JobSettings of(JobFile job, ReadContext context) {
        List<String> unknown = new ArrayList<>();
        for (Setting setting : job.all()) {
            String name = setting.name();
            boolean on = !OFF.matcher(setting.value()).matches();
            if (REFUSED.containsKey(name)) {
                if (on) {
                    throw setting.fault(
                            "changes the hazard in a way that Driftline cannot compute. " + REFUSED.get(name));
                }
            } else if (NOT_APPLIED.containsKey(name)) {
                if (on) {
                    context.warn("setting-unused", name + " is not applied: " + NOT_APPLIED.get(name) + ".");
                }
            } else if (!APPLIED.contains(name) && !WITHOUT_EFFECT.contains(name)) {
                unknown.add("The setting " + Problems.quote(name) + " is not read.");
            }
        }
        context.warnOfEach("setting-unused", unknown);
        return new JobSettings(job, context.options().sources());
    }

    Settings settings(boolean modelsOverridden) {
        Settings usual = Settings.DEFAULT;
        Double truncation = options.truncation() != null ? options.truncation() : truncation(usual.truncation());
        double mesh = positive(options.meshSpacing(), "rupture_mesh_spacing", usual.meshSpacing());
        Setting vs30 = job.get("reference_vs30_value");
        return new Settings(
                truncation == null || truncation.isInfinite() ? null : truncation,
                mesh,
                positive(options.meshSpacing(), "complex_fault_mesh_spacing", mesh),
                positive(options.areaSpacing(), "area_source_discretization", usual.areaSpacing()),
                positive(options.binWidth(), "width_of_mfd_bin", usual.binWidth()),
                vs30 == null ? null : positive(vs30, vs30.number()),
                modelsOverridden);
    }

    private @Nullable Double truncation(@Nullable Double usual) {
        Setting level = job.get("truncation_level");
        if (level == null) {
            return usual;
        } else if (level.value().equalsIgnoreCase("none")) {
            return null;
        } else if (level.number() < 0) {
            throw level.fault("must not be negative");
        }
        return level.number();
    }

    Region region(String name, List<GroundMotionBranch> models) {
        Setting least = job.get("minimum_magnitude");
        return new Region(name, models, maxDistance(name), least == null ? null : ofRegion(least, name));
    }

    private double maxDistance(String region) {
        Setting setting = job.get("maximum_distance");
        if (options.maxDistance() != null) {
            return options.maxDistance();
        } else if (setting == null) {
            return Settings.DEFAULT_MAX_DISTANCE;
        } else if (setting.value().contains("[")) {
            throw setting.fault("depends on the magnitude, which Driftline cannot compute. Its largest distance could"
                    + " stand in, as the option 'maxDistance'");
        }
        Double distance = ofRegion(setting, region);
        if (distance == null) {
            throw setting.fault("has no distance for the region " + Problems.quote(region) + ", and no 'default'");
        }
        return positive(setting, distance);
    }

    private static @Nullable Double ofRegion(Setting setting, String region) {
        Map<String, Double> values = setting.byRegion();
        return values.getOrDefault(region, values.get(JobFile.OTHER_REGIONS));
    }

    private double positive(@Nullable Double option, String name, double usual) {
        Setting setting = job.get(name);
        if (option != null) {
            return option;
        }
        return setting == null ? usual : positive(setting, setting.number());
    }

    private static double positive(Setting setting, double value) {
        if (value <= 0) {
            throw setting.fault("must be above 0, but is " + value);
        }
        return value;
    }
}
