FROM node:26-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts
RUN node scripts/build.js
RUN npm prune --omit=dev --ignore-scripts && rm -r node_modules/@tributary
# Sources, types and maps are most of what the libraries weigh.
RUN find node_modules -type f \( -name '*.ts' -o -name '*.mts' -o -name '*.map' \) -delete

FROM node:26-slim
WORKDIR /app
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/dist dist
COPY package.json LICENSE deploy/healthcheck.js ./
# A server still refuses to start without TRIBUTARY_TOKEN or TRIBUTARY_INSECURE.
ENV TRIBUTARY_HOST=0.0.0.0 TRIBUTARY_DATA=/data
USER 1000:1000
EXPOSE 7070 8080
ENTRYPOINT ["node", "dist/cli.js"]
CMD ["serve"]
