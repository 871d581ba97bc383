package dev.driftline.system.harness;

import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;
import org.junit.jupiter.api.Order;

/** Orders classes by {@link Order}, and then by name. They share a stack, so the file system must not decide. */
public final class TestOrder extends ClassOrderer.OrderAnnotation {
    @Override
    public void orderClasses(ClassOrdererContext context) {
        new ClassOrderer.ClassName().orderClasses(context);
        super.orderClasses(context); // its sort is stable
    }
}
