<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.rdf4jepp</groupId>
  <artifactId>host</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Not a module. .ci/fetch-hosts resolves it once for each rdf4j.version, to get that version's jars.</description>

  <profiles>
    <profile>
      <id>embedded</id>
      <dependencies>
        <dependency>
          <groupId>org.eclipse.rdf4j</groupId>
          <artifactId>rdf4j-repository-sail</artifactId>
          <version>${rdf4j.version}</version>
        </dependency>
        <dependency>
          <groupId>org.eclipse.rdf4j</groupId>
          <artifactId>rdf4j-sail-memory</artifactId>
          <version>${rdf4j.version}</version>
        </dependency>
        <dependency>
          <groupId>org.eclipse.rdf4j</groupId>
          <artifactId>rdf4j-queryresultio-sparqljson</artifactId>
          <version>${json.version}</version>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>server</id>
      <dependencies>
        <dependency>
          <groupId>org.eclipse.rdf4j</groupId>
          <artifactId>rdf4j-http-server-spring</artifactId>
          <version>${rdf4j.version}</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
