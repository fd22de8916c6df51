<?xml version="1.0" encoding="UTF-8"?>
<!-- No appender: many tests provoke errors on purpose, and a failure speaks for itself. -->
<configuration>
  <root level="WARN"/>
</configuration>
