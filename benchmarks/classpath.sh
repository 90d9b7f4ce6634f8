# Sourced at the root of the checkout. Sets $classes to the product, its tests and their libraries,
# which it compiles unless SIGNBRIDGE_CLASSPATH names them.
classes=${SIGNBRIDGE_CLASSPATH:-}
if [ -z "$classes" ]; then
  mvn --quiet --projects speculos-tests --also-make test-compile \
    dependency:build-classpath -Dmdep.outputFile=target/classpath
  classes=speculos-tests/target/test-classes:verify/target/test-classes:$(cat speculos-tests/target/classpath)
fi
