# One image for each service, from one build:  docker build --target gateway -t driftline/gateway:0.1.0 .

# The jars run on any processor, so they are built on the builder's own.
FROM --platform=$BUILDPLATFORM eclipse-temurin:17-jdk-noble AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    ./mvnw -B -Dquick -Dmaven.test.skip package -am -pl gateway,hazard-service,fragility-service,loss-service

# A service writes to /tmp only. That must allow execution, since Kafka's lz4 codec unpacks a native library there.
FROM eclipse-temurin:17-jre-noble AS runtime
COPY --chmod=755 docker/healthy /usr/local/bin/healthy
WORKDIR /app
USER 10001:10001
ENV QUARKUS_HTTP_HOST=0.0.0.0 MALLOC_ARENA_MAX=2
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s CMD ["healthy"]
ENTRYPOINT ["java", "-XX:+ExitOnOutOfMemoryError", "-XX:MaxRAMPercentage=60"]
CMD ["-jar", "quarkus-run.jar"]

FROM runtime AS gateway
COPY --from=build /source/gateway/target/quarkus-app/ ./
ENV QUARKUS_HTTP_PORT=8080
EXPOSE 8080

FROM runtime AS hazard-service
COPY --from=build /source/hazard-service/target/quarkus-app/ ./
ENV QUARKUS_HTTP_PORT=8081
EXPOSE 8081

FROM runtime AS fragility-service
COPY --from=build /source/fragility-service/target/quarkus-app/ ./
ENV QUARKUS_HTTP_PORT=8082
EXPOSE 8082
CMD ["--add-modules=jdk.incubator.vector", "-jar", "quarkus-run.jar"]

FROM runtime AS loss-service
COPY --from=build /source/loss-service/target/quarkus-app/ ./
ENV QUARKUS_HTTP_PORT=8083
EXPOSE 8083
