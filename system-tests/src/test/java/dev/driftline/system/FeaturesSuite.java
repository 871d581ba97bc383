package dev.driftline.system;

import dev.driftline.system.harness.Stack;
import org.junit.platform.suite.api.ExcludeTags;
import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** Every system test that is not in {@link RestartsSuite}. */
@Suite
@SelectPackages("dev.driftline.system")
@IncludeClassNamePatterns(".*IT")
@ExcludeTags(Stack.RESTARTS)
class FeaturesSuite {}
