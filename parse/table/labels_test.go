package table_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
)

func TestColumnsBeforeTheProducts(t *testing.T) {
	const sheet = "Parameter,Symbol,Unit,P-1,P-2\nFlow,Q,l/min,40,85\nHead,H,m,12,18\nSealed,,-,no,yes\n"
	runCases(t, []readCase{
		{name: "symbols and units", data: sheet, note: `left out the column "Symbol"`,
			want: "Parameter,Flow (l/min),Head (m),Sealed / P-1,40,12,no / P-2,85,18,yes"},
		{name: "the first reading has no units", data: sheet, options: table.Options{Reading: table.FirstReading, ProductsIn: "columns"},
			want: "Parameter,Flow,Head,Sealed / Symbol,Q,H, / P-1,40,12,no / P-2,85,18,yes"},
		{name: "labels in the fifth column", note: `left out the column "Priority"`,
			data: "ID,Area,Sub-area,Priority,Requirement,Acme,Globex\nR1,Safety,Login,Must,Single sign-on,Y,N\nR2,Safety,Login,Could,Passkeys,Y,Y\nR3,Data,Files,Must,Export,N,Y\n",
			want: "Requirement,Safety>Login>Single sign-on,Safety>Login>Passkeys,Data>Files>Export / Acme,Y,Y,N / Globex,N,Y,Y"},
		{name: "weights of criteria", data: "Criteria,Weight,Ant,Bee\nEase,30%,2,5\nSpeed,70%,5,3\n", want: "Criteria,Ease,Speed / Ant,2,5 / Bee,5,3"},
		{name: "a late list of features is a column", data: "Model,Brand,Category,Features,Mac,Linux\nX1,Ant,Tool,Quick start,yes,no\nX2,Ant,Tool,Dark mode,no,no\n",
			want: "Model,Brand,Category,Features,Mac,Linux / X1,Ant,Tool,Quick start,yes,no / X2,Ant,Tool,Dark mode,no,no"},
	})
}

func TestPricingPages(t *testing.T) {
	runCases(t, []readCase{
		{name: "cards, tooltips and buttons", note: `no label ("Buy")`,
			data: "<table><tr><th>Feature<th><h3>Solo</h3>$5<span>/mo</span><p>Try it<th>Most popular<h3>Team</h3>$12<br>per month<th><h3>Corp</h3>Custom<p>Call" +
				"<tr><th>Sync <button>?</button><td>no<td>yes<td>yes<tr><th>Audit<br><small>See who changed what</small>" +
				"<td><span class=sr-only>Not included in Solo</span><td><span class=sr-only>Included in Team</span><td>Yes<tr><td><td>Buy<td>Buy<td>Call</table>",
			want: "Feature,Price,Sync,Audit / Solo,$5/mo,no,No / Team,$12 per month,yes,Yes / Corp,Custom,yes,Yes"},
		{name: "the first reading shows what is spoken", options: table.Options{Reading: table.FirstReading},
			data: "<table><tr><th>Name<th>SSO<tr><td>Solo<td><span class=sr-only>Included in Solo</span></table>", want: "Name,SSO / Solo,Included in Solo"},
		{name: "prices in brackets", data: "Feature,Free,Pro (9 €/month)\nSync,no,yes\nAudit,no,no\n", note: "prices in the header",
			want: "Feature,Price,Sync,Audit / Free,Free,no,no / Pro,9 €/month,yes,no"},
	})
}

func TestDoubtfulShapesAreTold(t *testing.T) {
	runCases(t, []readCase{
		{name: "headings that start with a digit", data: "Board,Pins,Clock\n8-bit,,\nUno,14,16\nNano,22,16\n32-bit,,\nPico,26,133\n",
			want: "Board,Pins,Clock,Section / Uno,14,16,8-bit / Nano,22,16,8-bit / Pico,26,133,32-bit"},
		{name: "a name alone", data: "Board,Pins,Clock\nUno,14,16\nNewer,,\nPico,26,133\n", note: "only a name in line 3",
			want: "Board,Pins,Clock / Uno,14,16 / Newer,, / Pico,26,133"},
		{name: "names on both sides", data: "Thing,Vite,Parcel,Rollup\nReact,x,x,x\nVue,x,,x\nElm,,x,\n", note: "--products-in columns",
			want: "Thing,Vite,Parcel,Rollup / React,x,x,x / Vue,x,,x / Elm,,x,"},
	})
}
