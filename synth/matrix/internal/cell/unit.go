package cell

import (
	"math/big"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/synth/value"
)

// Unit is what an amount is measured in. The zero Unit is none.
type Unit struct {
	Symbol string
	// Dimension is shared by units that convert into each other.
	Dimension string
	// size is the unit as a fraction of its dimension's first. It is empty for a word that is not in the list.
	size string
}

// unitList has a line per dimension. A unit is its symbol, its size and its other names.
// The first reading does not know those that start with a plus.
const unitList = `B,1,byte; kB,1e3,kilobyte,ko; MB,1e6,megabyte,mo; GB,1e9,gigabyte,go; TB,1e12,terabyte,to; PB,1e15,petabyte; KiB,1024; MiB,1048576; GiB,1073741824; TiB,1099511627776; +MB,1e6,Mo,MO; +EB,1e18,exabyte; +PiB,1125899906842624; +EiB,1152921504606846976; +ZiB,1180591620717411303424; +YiB,1208925819614629174706176; +ZB,1e21; +YB,1e24
bit,1; kbit,1e3,kilobit; Mbit,1e6,megabit; Gbit,1e9,gigabit
bit/s,1,bps; kbit/s,1e3,kbps,kb/s; Mbit/s,1e6,mbps,Mb/s,megabits per second; Gbit/s,1e9,gbps,Gb/s,gigabits per second; kB/s,8e3,KB/s; MB/s,8e6; GB/s,8e9; +kB/s,8e3,kBps,KBps; +MB/s,8e6,MBps; +GB/s,8e9,GBps; +kbit/s,1e3,Kb/s; +Tbit/s,1e12,tbps,Tb/s; +TB/s,8e12,TBps
Hz,1,hertz; kHz,1e3,kilohertz; MHz,1e6,megahertz; GHz,1e9,gigahertz
mm,1,millimeter,millimetre; nm,1e-6,nanometer,nanometre; µm,1e-3,μm,um,micron; cm,10,centimeter,centimetre; m,1e3,meter,metre; km,1e6,kilometer,kilometre; in,25.4,inch,inches,",″,”,'',in.,zoll,pouce,pulgada,pollici; ft,304.8,foot,feet,',′,ft.; yd,914.4,yard; mi,1609344,mile
g,1,gram,gramme,gramm,gramo,grammi,gr; µg,1e-6,μg,mcg; mg,1e-3,milligram; kg,1e3,kilogram,kilo; t,1e6,tonne; oz,28.349523125,ounce,oz.; lb,453.59237,pound,lbs,lb.,lbs.
s,1,sec,second,sek,sek.,sekunde,sekunden,seconde,segundo; ns,1e-9,nanosecond; µs,1e-6,μs,microsecond; ms,1e-3,millisecond; min,60,minute,min.,minuten,minuto,minuti; h,3600,hr,hour,std.,stunde,stunden,heure,hora,ore,uur; days,86400,day,tag,tage,jour,día,dia,giorno,giorni,dagen; weeks,604800,week,woche,wochen,semaine,semana; +weeks,604800,wk
months,1,month,monat,monate,mois,mes,meses,mesi,maanden; years,12,year,yr,jahr,jahre,an,année,año,ano,anno,anni,jaar; +months,1,mo,mo.,mos
W,1,watt; mW,1e-3,milliwatt; kW,1e3,kilowatt; MW,1e6,megawatt; +GW,1e9,gigawatt
Wh,1,watt hour,watt-hour; kWh,1e3,kilowatt hour; +MWh,1e6; +mWh,1e-3; +GWh,1e9
mAh,1,milliampere hour; Ah,1e3,ampere hour
V,1,volt; mV,1e-3,millivolt; kV,1e3,kilovolt; +MV,1e6; +µV,1e-6,μV
A,1,amp,ampere; mA,1e-3,milliampere; +µA,1e-6,μA,uA; +kA,1e3
ml,1,millilitre,milliliter,cc; +ml,1,cm³,cm3; +m³,1e6,m3; cl,10; dl,100; l,1e3,L,litre,liter
kJ,1,kilojoule; J,1e-3,joule; kcal,4.184; +mJ,1e-6; +MJ,1e3
km/h,1,kph,kmh; mph,1.609344; m/s,3.6
mm²,1,mm2; cm²,100,cm2; m²,1e6,m2; km²,1e12,km2; +m²,1e6,sqm,sq m,qm; +ft²,92903.04,sq ft,sqft
rpm,1,revolutions per minute,U/min,tr/min
/5,1,out of 5; +/5,1,out of 5 stars
/10,1,out of 10
MP,1,megapixel,mpx,mpix
px,1,pixel
%,1,percent
°,1,degree
°C,1,℃
°F,1,℉
x,1,×
dB,1,decibel; +dBA,1
fps,1,frames per second
dpi,1
ppi,1
cd/m²,1,cd/m2,nit,candela per square meter,candela per square metre
:1,1
hp,1,horsepower; +hp,1,bhp
+m³/h,1,m3/h; +l/min,0.06,L/min; +l/h,1e-3,L/h
+psi,1
+pcs,1,pcs.,Stk,Stk.,Stück
+cfm,1
+g/m²,1,g/m2,gsm
Ω,1,ohm; kΩ,1e3; MΩ,1e6; +mΩ,1e-3,milliohm,mOhm; +µΩ,1e-6,μΩ; +GΩ,1e9; +kΩ,1e3,kOhm; +MΩ,1e6,MOhm,megohm
pF,1; nF,1e3; µF,1e6,μF,uF; mF,1e9
Pa,1; kPa,1e3; MPa,1e6; bar,1e5; +mPa,1e-3; +hPa,100,mbar; +GPa,1e9
lm,1,lumen
Nm,1
USD,1,$,US$,dollar,us dollar,united states dollar
EUR,1,€,euro
GBP,1,£
INR,1,₹,Rs,Rs.,rupee
JPY,1,¥,yen,円
CHF,1,Fr.
CAD,1,C$,CA$
AUD,1,A$,AU$
BRL,1,R$
CNY,1,RMB,yuan,元
SEK,1
NOK,1
DKK,1
PLN,1,zł
CZK,1,Kč
RUB,1,₽,руб,руб.
KRW,1,₩,원
TRY,1,₺
HUF,1
UAH,1,₴
MXN,1
NZD,1,NZ$`

const (
	byteDimension = "B"
	moneyPrefix   = "money "
)

var (
	firstUnits   = sync.OnceValue(func() map[string]Unit { return listUnits(false) })
	currentUnits = sync.OnceValue(func() map[string]Unit { return listUnits(true) })
)

func (n Notation) units() map[string]Unit {
	if n.First {
		return firstUnits()
	}
	return currentUnits()
}

func listUnits(withAdded bool) map[string]Unit {
	named, money := map[string]Unit{}, false
	for line := range strings.SplitSeq(unitList, "\n") {
		dimension, _, _ := strings.Cut(strings.TrimPrefix(line, "+"), ",")
		if money = money || dimension == "USD"; money {
			dimension = moneyPrefix + dimension
		}
		for entry := range strings.SplitSeq(line, "; ") {
			entry, added := strings.CutPrefix(entry, "+")
			if added && !withAdded {
				continue
			}
			names := strings.Split(entry, ",")
			unit := Unit{Symbol: names[0], Dimension: dimension, size: names[1]}
			for _, name := range append(names[2:], unit.Symbol) {
				named[name] = unit
				// The case of one letter matters: 4G is no weight.
				if lower := strings.ToLower(name); len(name) > 1 && named[lower] == (Unit{}) {
					named[lower] = unit
				}
			}
		}
	}
	return named
}

var (
	unitWords  = pattern(`^\pL+([ /]\pL+){0,2}$`)
	headerUnit = pattern(`(?:[(\[](?:in )?([^()\[\]]+)[)\]]|(?:,| in) (\S+))$`)
	bracketed  = pattern(` [(\[](?:in )?([^()\[\]]+)[)\]]`)
)

// Unit gives the unit of that name. A name that is not in the list is a unit of its own.
func (n Notation) Unit(name string) Unit {
	lower := strings.ToLower(name)
	singular := lower
	if len(lower) > 2 {
		singular = strings.TrimSuffix(lower, "s")
	}
	if unit, known := n.units()[name]; known || name == "" {
		return unit
	}
	for _, spelling := range []string{lower, singular} {
		if unit, known := n.units()[spelling]; known && len(spelling) > 1 {
			return unit
		}
	}
	if of, per := n.cutRate(name); per != "" && of != "" {
		if unit := n.Unit(of); unit.IsMoney() || !n.First && unit.Listed() {
			return n.rate(unit, per)
		}
	} else if !n.First && per != "" && periodOf(per[1:]) != "" { // a count, as in 1,000 / month
		return Unit{Symbol: per, Dimension: per, size: "1"}
	}
	if !n.First && len(name) > 1 && name[0] == 'm' && name[1] >= 'A' && name[1] <= 'Z' {
		return Unit{Symbol: name, Dimension: "word milli " + singular[1:]} // mSv is not MSv
	}
	return Unit{Symbol: name, Dimension: "word " + singular}
}

// HeaderUnit finds the unit in a header such as "Weight (g)", "Size, mm" or "Life [h] (typical)".
func (n Notation) HeaderUnit(header string) Unit {
	if !strings.ContainsAny(header, "([, ") {
		return Unit{}
	}
	if parts := headerUnit().FindStringSubmatch(header); parts != nil && (!strings.HasSuffix(header, "(s)") || strings.HasSuffix(header, " (s)")) {
		if unit := n.Unit(parts[1] + parts[2]); unit.Listed() {
			return unit
		}
	}
	if n.First {
		return Unit{}
	}
	for _, parts := range bracketed().FindAllStringSubmatch(header, -1) {
		if unit := n.Unit(parts[1]); unit.Listed() {
			return unit
		}
	}
	return Unit{}
}

// unitAround reads what stands before and after an amount. A word that is not in the list must stand
// apart from the digits, as 5more and 1080p are names.
func (n Notation) unitAround(currency, suffix string) (Unit, bool) {
	name := strings.TrimSpace(suffix)
	if of, per := n.cutRate(name); currency != "" && per != "" {
		unit, ok := n.unitAround(currency, of)
		return n.rate(unit, per), ok
	}
	if joined, hyphened := strings.CutPrefix(suffix, "-"); hyphened && len(joined) > 1 && n.takesHyphen(n.Unit(joined)) {
		name = joined // 6.4-inch and 30-day, whereas 64-bit is a name
	}
	after := n.Unit(name)
	if currency != "" {
		before := n.Unit(currency)
		switch {
		case !before.IsMoney():
			return Unit{}, false
		case name == "":
			return before, true
		}
		return after, after == before || currency == "$" && after.IsMoney()
	}
	return after, name == "" || after.Listed() || suffix[0] == ' ' && unitWords().MatchString(name)
}

func (n Notation) takesHyphen(u Unit) bool {
	return u.Dimension == "mm" || !n.First && (u.Dimension == "s" || u.Dimension == "months")
}

// Listed reports whether the unit is a known one, and not just a word after a number.
func (u Unit) Listed() bool { return u.size != "" }

// IsMoney reports whether the unit is a currency.
func (u Unit) IsMoney() bool { return strings.HasPrefix(u.Dimension, moneyPrefix) }

// IsBytes reports whether the unit measures data.
func (u Unit) IsBytes() bool { return u.Dimension == byteDimension }

// Base gives a unit into which all of the dimension convert exactly.
func (u Unit) Base() Unit { return Notation{}.Unit(strings.TrimPrefix(u.Dimension, moneyPrefix)) }

// Size gives the unit as a multiple of its Base. With binary, a kB is 1,024 bytes, and so on up.
func (u Unit) Size(binary bool) *big.Rat {
	size, listed := new(big.Rat).SetString(u.size)
	if !listed {
		return big.NewRat(1, 1)
	}
	if binary && u.IsBytes() && strings.HasPrefix(u.size, "1e") {
		steps := len(size.Num().String()) / 3
		size.SetInt64(1 << (10 * steps))
	}
	return size
}

// Convert brings an amount from one unit to another of its dimension.
// It fails if the result has no finite decimal form.
func Convert(amount value.Value, from, to Unit, binary bool) (value.Value, bool) {
	if from.size == to.size {
		return amount, true
	}
	exact := amount.Rat()
	return value.FromRat(exact.Quo(exact.Mul(exact, from.Size(binary)), to.Size(binary)))
}
