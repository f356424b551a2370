<?xml version="1.0" encoding="UTF-8"?>
<feature-model>
	<feature name="Kick scooter">
		<binaryRelation name="R-1">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Frame">
				<setRelation name="R-2">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Steel"/>
					<groupedFeature name="Carbon"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-3">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Motor">
				<binaryRelation name="R-4">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="Range">
						<setRelation name="R-5">
							<cardinality min="1" max="1"/>
							<groupedFeature name="Range=40"/>
							<groupedFeature name="Range=80"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-6">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Front light"/>
		</binaryRelation>
		<binaryRelation name="R-7">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Colour">
				<setRelation name="R-8">
					<cardinality min="1" max="1"/>
					<groupedFeature name="Colour=red"/>
					<groupedFeature name="Colour=sky blue"/>
				</setRelation>
			</solitaryFeature>
		</binaryRelation>
		<binaryRelation name="R-9">
			<cardinality min="1" max="1"/>
			<solitaryFeature name="Conditions">
				<binaryRelation name="R-10">
					<cardinality min="1" max="1"/>
					<solitaryFeature name="One of 1">
						<setRelation name="R-11">
							<cardinality min="1" max="3"/>
							<groupedFeature name="is Front light"/>
							<groupedFeature name="is Carbon"/>
							<groupedFeature name="is Colour=sky blue"/>
						</setRelation>
					</solitaryFeature>
				</binaryRelation>
			</solitaryFeature>
		</binaryRelation>
	</feature>
	<requires name="C-1" feature="Motor" requires="Front light"/>
	<requires name="C-2" feature="Range=80" requires="Colour=red"/>
	<requires name="C-3" feature="Carbon" requires="Colour=red"/>
	<!-- Phi: what the tree and the rules above cannot say -->
	<requires name="C-4" feature="is Front light" requires="Front light"/>
	<requires name="C-5" feature="Front light" requires="is Front light"/>
	<requires name="C-6" feature="is Carbon" requires="Carbon"/>
	<requires name="C-7" feature="Carbon" requires="is Carbon"/>
	<requires name="C-8" feature="is Colour=sky blue" requires="Colour=sky blue"/>
	<requires name="C-9" feature="Colour=sky blue" requires="is Colour=sky blue"/>
	<excludes name="C-10" feature="Carbon" excludes="Motor"/>
	<!-- afmsynth {"attribute":{"name":"Range","host":"Motor","type":"int","unit":"km","null":"\u002d","values":[{"value":40,"feature":"Range=40"},{"value":80,"feature":"Range=80"}],"null_ruled_out":true}} -->
	<!-- afmsynth {"attribute":{"name":"Colour","host":"Kick scooter","type":"text","values":[{"value":"red","feature":"Colour=red"},{"value":"sky blue","feature":"Colour=sky blue"}]}} -->
	<!-- afmsynth {"helpers":{"holders":["Range","Colour"]}} -->
	<!-- afmsynth {"helpers":{"conditions":"Conditions"}} -->
	<!-- afmsynth {"columns":{}} -->
</feature-model>
