FROM debian:bookworm-slim AS build
RUN apt-get update \
 && apt-get install --yes --no-install-recommends openjdk-17-jdk-headless maven
WORKDIR /src
COPY pom.xml ./
COPY .mvn .mvn
COPY config/listlore.toml config/
COPY src/main src/main
RUN mvn --batch-mode -Dquick -Dmaven.test.skip package

# Not Alpine: the embedding runtime needs glibc. Charts need a font; the launcher uses unzip.
FROM debian:bookworm-slim
RUN apt-get update \
 && apt-get install --yes --no-install-recommends \
      openjdk-17-jre-headless fontconfig fonts-dejavu-core curl unzip \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home --shell /usr/sbin/nologin listlore \
 && install --directory --owner listlore --group listlore /data
COPY --from=build /src/target/listlore.jar /opt/listlore/
COPY listlore /opt/listlore/
COPY config/sample /opt/listlore/config/sample
# The first run prepares what makes later ones start sooner, while the folder can be written.
RUN ln -s /opt/listlore/listlore /usr/local/bin/listlore && listlore --version

USER 10001
WORKDIR /opt/listlore
ENV LISTLORE_DATA=/data LISTLORE_HTTP_PORT=8080 JAVA_OPTS=-XX:MaxRAMPercentage=50
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=60s \
  CMD curl --fail --silent --noproxy '*' "http://127.0.0.1:$LISTLORE_HTTP_PORT/healthz" || exit 1
ENTRYPOINT ["listlore"]
CMD ["serve"]
