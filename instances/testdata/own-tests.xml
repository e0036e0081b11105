<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="13" failures="0" errors="0" time="0.363942">
	<testsuite tests="3" failures="0" time="0.002000" name="github.com/binstep/binstep/instances/internal/benchmark" timestamp="2027-01-02T19:22:44Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
		<testcase classname="github.com/binstep/binstep/instances/internal/benchmark" name="TestWhatIsReadIsWrittenTheSame" time="0.000000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/benchmark" name="TestADamagedRowIsNamedByItsLine" time="0.000000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/benchmark" name="TestTheLightestAlternativeIsTaken" time="0.000000"></testcase>
	</testsuite>
	<testsuite tests="3" failures="0" time="0.005000" name="github.com/binstep/binstep/instances/internal/decimal" timestamp="2027-01-02T19:22:44Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
		<testcase classname="github.com/binstep/binstep/instances/internal/decimal" name="TestEverySpellingParsesToItsValue" time="0.000000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/decimal" name="TestScalingIsExactOrRefused" time="0.000000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/decimal" name="TestParseNamesItsFault" time="0.000000"></testcase>
	</testsuite>
	<testsuite tests="2" failures="0" time="0.003000" name="github.com/binstep/binstep/instances/internal/draft" timestamp="2027-01-02T19:22:44Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
		<testcase classname="github.com/binstep/binstep/instances/internal/draft" name="TestTheFirstFaultIsKept" time="0.000000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/draft" name="TestRowsEndAtTheLimit" time="0.000000"></testcase>
	</testsuite>
	<testsuite tests="3" failures="0" time="0.027000" name="github.com/binstep/binstep/instances/internal/input" timestamp="2027-01-02T19:22:44Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
		<testcase classname="github.com/binstep/binstep/instances/internal/input" name="TestDecodedTextIsEncodedAsItWasSaved" time="0.000000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/input" name="TestReadKeepsEveryByteAcrossItsStages" time="0.020000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/input" name="TestALineMayBeAsLongAsItsLimit" time="0.000000"></testcase>
	</testsuite>
	<testsuite tests="0" failures="0" time="0.000000" name="github.com/binstep/binstep/instances/internal/measure" timestamp="2027-01-02T19:22:44Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
	</testsuite>
	<testsuite tests="2" failures="0" time="0.004000" name="github.com/binstep/binstep/instances/internal/units" timestamp="2027-01-02T19:22:44Z">
		<properties>
			<property name="go.version" value="go1.26.8 linux/amd64"></property>
		</properties>
		<testcase classname="github.com/binstep/binstep/instances/internal/units" name="TestGroupingMarkAndUnitLeaveTheValue" time="0.000000"></testcase>
		<testcase classname="github.com/binstep/binstep/instances/internal/units" name="TestFractionsAreExactOrRefused" time="0.000000"></testcase>
	</testsuite>
</testsuites>