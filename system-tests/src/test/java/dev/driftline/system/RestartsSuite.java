package dev.driftline.system;

import dev.driftline.system.harness.Stack;
import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.IncludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/**
 * The system tests that stop and start a stack's processes. They spend much of their time waiting, so they run beside
 * {@link FeaturesSuite}, in another JVM and on another stack.
 */
@Suite
@SelectPackages("dev.driftline.system")
@IncludeClassNamePatterns(".*IT")
@IncludeTags(Stack.RESTARTS)
class RestartsSuite {}
